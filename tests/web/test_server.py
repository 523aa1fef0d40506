"""The command and its guards, over real connections to a server that the tests start."""

import re
import socket
import sys
from importlib.util import find_spec
from urllib.parse import urlsplit

import httpx
import pytest

from workbench.limits.grading import SHEET_BYTES
from workbench.web import server

PAGES = ["/", "/practise", "/practise/ternary-code", "/explore", "/calculate", "/conjecture", "/prove"]
SUM = {"expression": "40 + 2", "steps": False}


def test_it_listens_on_the_loopback_address_only():
    with server._listen(0) as listener:
        assert listener.getsockname()[0] == "127.0.0.1"


def test_a_usual_port_that_is_taken_is_passed_over(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        monkeypatch.setattr(server, "_USUAL_PORTS", [taken.getsockname()[1]])
        with server._listen(None) as listener:
            assert listener.getsockname() != taken.getsockname()


def test_bad_options_are_refused_before_anything_is_served(workbench, tmp_path):
    (tmp_path / "broken.toml").write_text("title = ")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        for options, cause in [
            (("--port", taken.getsockname()[1]), "is in use"),
            (("--port", 70000), "from 0 to 65535"),
            (("--port", 0, "--exercises", tmp_path / "absent"), "no such file"),
            (("--port", 0, "--exercises", tmp_path), "broken.toml"),
            (("--port", 0, "--theorems", tmp_path), "broken.toml"),
        ]:
            run = workbench("serve", *options)
            assert (run.status, run.out) == (2, "") and cause in run.err


@pytest.mark.parametrize("package", ["starlette", "uvicorn", "jinja2"])
def test_without_the_extra_there_is_one_clear_message(workbench, monkeypatch, package):
    assert find_spec(package)
    monkeypatch.setitem(sys.modules, package, None)
    run = workbench("serve", "--port", 0)
    assert run.status == 2 and run.err.count("\n") == 1
    assert package in run.err and "pip install '.[web]'" in run.err


@pytest.mark.parametrize("path", PAGES)
def test_a_page_has_a_strict_policy_and_needs_only_this_server(site, path):
    page = site.client.get(path)
    policy = page.headers["content-security-policy"]
    assert page.status_code == 200
    assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy and "unsafe" not in policy
    links = re.findall(r'(?:href|src)="([^"]*)"', page.text)
    assert not [link for link in links if urlsplit(link).netloc]
    assert {site.client.get(link).status_code for link in links if link.startswith("/static/")} == {200}


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "course.example"},
        {"Host": "localhost.course.example"},
        {"Host": "127.0.0.1@course.example"},
        {"Host": "course.example", "Origin": "http://course.example"},
        {"Origin": "http://course.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "image"},
        {"Sec-Fetch-Site": "same-site", "Sec-Fetch-Dest": "iframe"},
    ],
    ids=str,
)
def test_a_request_from_another_site_is_refused(site, headers):
    replies = [site.client.post("/api/calculate", json=SUM, headers=headers)]
    replies += [site.client.get(path, headers=headers) for path in ("/", "/static/page.css", "/practise")]
    assert {reply.status_code for reply in replies} == {403}
    assert all("content-security-policy" in reply.headers for reply in replies)


def test_its_own_page_is_answered_under_either_name_and_a_link_may_lead_to_it(site):
    for name in ("127.0.0.1", "localhost"):
        host = f"{name}:{urlsplit(site.address).port}"
        headers = {"Host": host, "Origin": f"http://{host}", "Sec-Fetch-Site": "same-origin"}
        assert "<mn>42</mn>" in site.client.post("/api/calculate", json=SUM, headers=headers).json()["html"]
    link = {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}
    assert site.client.get("/explore", headers=link).status_code == 200


def test_only_json_is_taken(site):
    assert site.client.post("/api/calculate", data=SUM).status_code == 415
    assert site.client.get("/api/calculate").status_code == 405
    assert site.ask("two%0Alines").status_code == 404
    assert site.ask("unknown").status_code == 404
    for body in (b"", b"{", b"\xff\xfe", b"[" * 100_000, b'{"expression": 1}', b'{"expression": "1", "file": "G"}'):
        reply = site.client.post("/api/calculate", content=body, headers={"Content-Type": "application/json"})
        assert reply.status_code == 400 and "malformed" in reply.json()["error"]


def test_a_request_may_be_as_large_as_a_sheet_and_no_larger(site):
    def send(content):
        return site.client.post("/api/calculate", content=content, headers={"Content-Type": "application/json"})

    largest = b'{"expression": "1"}'.ljust(SHEET_BYTES.value)
    assert send(largest).status_code == 200
    assert send(largest + b" ").status_code == 413
    assert send(iter([largest, b" "])).status_code == 413  # In chunks, with no length declared.


@pytest.mark.parametrize(
    "path", ["/static/..%2Fapp.py", "/static/%2E%2E", "/static/page.css%00", "/practise/ternary-code.toml", "/app.py"]
)
def test_an_address_names_no_file(site, path):
    reply = site.client.get(path)
    assert reply.status_code == 404 and "There is no" in reply.text


def test_a_lecturers_files_are_offered_first_and_stay_text(site):
    listing = site.client.get("/practise").text
    assert listing.index("Weights &lt;b&gt;&amp;&lt;/b&gt; words") < listing.index("A ternary code")
    assert "A square is large" in site.client.get("/prove").text


def test_an_answer_past_the_graders_limits_costs_only_itself(site):
    answers = {"S": "1 0 2 2 " * 30_000, "w": "0121"}
    parts = site.ask("mark", exercise="ternary-code", answers=answers).json()["parts"]
    assert (parts["S"]["marks"], parts["w"]["marks"]) == (0, 1)
    assert "not marked" in parts["S"]["html"]


def test_a_closed_connection_frees_the_only_worker_and_ctrl_c_ends_every_process(serving, tmp_path):
    (tmp_path / "random.py").write_text("raise SystemExit('imported from the current folder')")
    endless = {"expression": "sum(i for i in 1..10^14)", "steps": False}
    limits = ("--limit=web-workers=1", "--limit=iterations=1e15", "--limit=request-seconds=600")
    with serving(*limits, folder=tmp_path) as own:
        assert own.ask("calculate", **SUM).status_code == 200
        with pytest.raises(httpx.ReadTimeout):
            own.client.post("/api/calculate", json=endless, timeout=httpx.Timeout(None, read=0.2))
        assert own.ask("read", exercise="ternary-code", answers={"w": "0121"}).status_code == 200
        assert own.close() == "The workbench is open at this address. Ctrl-C closes it.\n"
        assert own.process.returncode == 0
