"""The values of the course's exercises and worked examples that concern codes, as statements of the language."""

import pytest

from workbench.language import evaluate, let

NAMED = {
    "Sigma": 'code_from_words("0000000 1001110 0100111 1010011 1101001 1110100 0111010 0011101")',
    "Pair": 'code_from_words("01 10")',
    "T": 'code(matrix("0121; 2011", q=3))',
    "C1": 'code("10; 01")',
    "C2": 'code("101; 011")',
    "C3": 'code("10110; 01011")',
    "Four": 'code_from_words("0000 0111 1011 1100")',
    "Ham": "hamming(3, 2)",
    "Points": '[word(u) for u in ["001", "011", "100", "101", "110", "010", "111"]]',
    "Luhn": "luhn(16)",
    "CRC": "cyclic_code(32767, x^16 + x^12 + x^5 + 1)",
    "Sevens": "[cyclic_code(7, g) for g in [poly(t) for t in "
    '["1", "x+1", "x^3+x+1", "x^3+x^2+1", "x^4+x^3+x^2+1", "x^4+x^2+x+1", "x^6+x^5+x^4+x^3+x^2+x+1", "x^7+1"]]]',
}

EXERCISES = r"""
1.1     {b for b in 0..1 for s in 0..1 for w in [[0, 1, 0, 1, 0, 1, b, 0, 1, 0, 1, 1, 0, 1, 0]] \
            if all([w[s + 2i], w[s + 2i + 1]] in Pair for i in 0..6)} = {0}
1.2i    [(10 - check_digit(luhn(2), [i])) mod 10 for i in 0..9] = [0, 2, 4, 6, 8, 1, 3, 5, 7, 9]
1.2ii   size(Luhn) = 10^15
1.2iv   check_digit(Luhn, "411111111111111") = 1
1.3     {u for u in ball("101010", 2) if distance(u, "011100") <= 2 and distance(u, "110001") <= 2} = {word("111000")}
1.4.1   {distance(u, v) for u in Sigma for v in Sigma if u != v} = {4}
2.1.1   all(parameters(whole_space(n, q)) = [n, n, 1] for n in 1..4 for q in 2..6)
2.1.1   all(is_perfect(C) and is_mds(C) and errors_detected(C) = 0 for C in [whole_space(3, 4), whole_space(3, 6)])
2.1.2   parameters(Pair) = [2, 1, 2] and errors_detected(Pair) = 1 and errors_corrected(Pair) = 0
2.1.2   not is_perfect(Pair) and is_mds(Pair)
2.1.3   parameters(Luhn) = [16, 15, 2] and alphabet_size(Luhn) = 10 and not is_perfect(Luhn) and is_mds(Luhn)
2.1.3   all(concatenate(start, [0 for i in 1..14]) in Luhn for start in [[9, 1], [1, 8]])
2.2c    all(is_perfect(repetition(n, 2)) iff n mod 2 = 1 for n in 1..9)
2.2d    all(is_perfect(repetition(n, q)) iff n = 1 for n in 1..5 for q in 3..6)
2.3     all(3/log(3) < q/log(q) for q in 2..20 if q != 3)
3.1     generator_matrix(repetition(5, 7)) = matrix("11111", q=7)
3.2.1   minimum_distance(isbn()) > 1 and "0306406152" in isbn() and "0306406512" not in isbn()
3.2.3   parameters(isbn()) = [10, 9, 2] and not is_perfect(isbn()) and word("0000110000", q=11) in isbn()
3.3a.1  list(T) = [word(u, q=3) for u in ["0000", "2011", "1022", "0121", "2102", "1110", "0212", "2220", "1201"]]
3.3a.2  minimum_distance(T) = 3 and is_perfect(T) and is_mds(T) and is_self_dual(T)
3.3b    standard_form(T) = matrix("1022; 0121", q=3)
3.4a.2  all(extend(whole_space(n, 2)) = even_weight(n + 1) for n in 1..6)
3.4a.3  all(2 size(extend(even_weight(n))) = size(even_weight(n + 1)) for n in 1..6)
3.4a.4  extend(repetition(5, 2)) = repetition(6, 2) and extend(repetition(4, 2)) = code("11110")
3.5a    not has_standard_form(code("1100; 0011")) and code("1100; 0011") = code_from_words("0000 0011 1100 1111")
3.5b    standard_form(isbn()) = beside(identity_matrix(9, q=11), matrix([[i] for i in 1..9], q=11))
3.6.1   standard_form(Sigma) = matrix("1001110; 0100111; 0011101")
3.6.2   size(set(columns(standard_form(Sigma)))) = 7 and zero_columns(Sigma) = 0
3.6.3   code("1101001; 1110100; 0111010") = Sigma
4.2.1   leader_weights(C1) = [1] and leader_weights(C2) = [1, 1] and leader_weights(C3) = [1, 5, 2]
4.2.2   undetected_error_probability(C1, p) = 2p - p^2 = 1 - correct_decoding_probability(C1, p)
4.2.4   undetected_error_probability(C2, p) = 3p^2 (1 - p) and 1 - correct_decoding_probability(C2, p) = 2p - p^2
4.2.6   weight_enumerator(C3) = x^5 + 2x^2 y^3 + x y^4 and rate(C3) = 0.4
4.2.6   undetected_error_probability(C3, p) = 2p^3 - 3p^4 + p^5
4.2.6   undetected_error_probability(C3, 0.01) = 0.0000019701
4.2.6   1 - correct_decoding_probability(C3, p) = 8p^2 - 14p^3 + 9p^4 - 2p^5
4.2.6   1 - correct_decoding_probability(C3, 0.01) = 0.0007860898
4.3a    [weight_enumerator(T, 0, 0), weight_enumerator(T, 1, 0), weight_enumerator(T, 1, 1)] = [0, 1, 9]
4.3b    all(weight_enumerator(whole_space(3, q)) = (x + (q - 1) y)^3 for q in 2..6)
4.3c    all(weight_enumerator(repetition(4, q)) = x^4 + (q - 1) y^4 for q in 2..6)
4.3d    weight_enumerator(even_weight(3)) = x^3 + 3x y^2
4.3d    all(weight_enumerator(even_weight(n)) = ((x + y)^n + (x - y)^n)/2 for n in 1..6)
4.3e    weight_enumerator(Sigma) = x^7 + 7x^3 y^4
5.3e    all(is_self_orthogonal(repetition(n, 2)) iff n mod 2 = 0 for n in 1..6)
5.3e    all(is_self_orthogonal(even_weight(n)) iff n <= 2 for n in 1..6)
5.4b    is_self_dual(code("1010; 0101"))
5.4c    all(is_self_dual(code(beside(identity_matrix(k, q=5), 2 identity_matrix(k, q=5)))) for k in 1..4)
7.1     syndrome(check_matrix(Ham), "1111111") = word("000") and max(distance(u, v) for u in Ham for v in Ham) = 7
7.2a.1  generator_matrix(Ham) = matrix("1000111; 0100110; 0010101; 0001011")
7.2a.2  Ham = code_from_words("0000000 0001011 0010101 0011110 0100110 0101101 0110011 0111000 \
            1000111 1001100 1010010 1011001 1100001 1101010 1110100 1111111")
7.2a.3  weight_enumerator(Ham) = x^7 + 7x^4 y^3 + 7x^3 y^4 + y^7
7.3a    weight_enumerator(extend(Ham)) = x^8 + 14x^4 y^4 + y^8 and parameters(extend(Ham)) = [8, 4, 4]
7.3c    is_self_dual(extend(Ham))
8.1     all(plotkin_bound(n, d) < 4 for n in 1..20 for d in 1..n if 3d > 2n)
8.2     weight_enumerator(extend(Ham), x + y, x - y) = 16 weight_enumerator(extend(Ham))
8.3b    {{u for u in Points if dot(u, v) = 0} for v in Points} = {codewords(code_from_words(line)) for line in \
            ["101 010 111", "001 110 111", "001 011 010", "011 100 111", "001 100 101", "011 101 110", "100 110 010"]}
8.3c    {word([dot(u, v) for u in Points]) for v in Points} = {c for c in Sigma if weight(c) > 0}
9.1     [i for i in 0..6 if minimum_distance(Sevens[i]) = 1] = [0]
9.3a    burst_length("10010000") = 4 and weight("10010000") = 2
9.4a    dimension(CRC) = 32751 = degree(check_polynomial(CRC)) and size(rows(check_matrix(CRC))) = 16
9.4b    rate(CRC) = 32751/32767 and crc(x^16 + x^12 + x^5 + 1) = CRC
9.4d    minimum_distance(CRC) = 4
10.1a   parameters(golay(24)) = [24, 12, 8] and errors_detected(golay(24)) = 7 and errors_corrected(golay(24)) = 3
10.1a   weight_enumerator(golay(24), 1, y) = 1 + 759y^8 + 2576y^12 + 759y^16 + y^24 and rate(golay(24)) = 1/2
10.1b   weight_distribution(golay(24))[13] = 0
10.1c   is_self_dual(golay(24))
10.2.2  [dimension(C) for C in Sevens] = [7, 6, 4, 4, 3, 3, 1, 0]
10.2.2  [minimum_distance(Sevens[i]) for i in 0..6] = [1, 2, 3, 3, 4, 4, 7]
10.2.3  {i for i in 0..6 if is_perfect(Sevens[i])} = {0, 2, 3, 6}
10.2.4  [[i, j] for i in 0..7 for j in 0..7 if i < j and is_equivalent(Sevens[i], Sevens[j])] = [[2, 3], [4, 5]]
10.2.4  permute(code("1011100; 0101110; 0010111"), [1, 6, 5, 2, 3, 4, 7]) = code("1110100; 0111010; 0011101")
10.3    hamming_bound(11, 5, 3) = 729 = size(golay(11)) and probability_at_most(11, 2, 2/3) = 1/729
10.3    covering_radius(golay(11)) = 2
11.1.2  is_equivalent(reed_muller(1, 3), code("11111111; 00011110; 01100110; 10101010"))
11.1.3  [reed_muller(r, 3) for r in [0, 2, 3]] = [repetition(8, 2), even_weight(8), whole_space(8, 2)]
11.2    parameters(reed_muller(1, 5)) = [32, 6, 16] and errors_corrected(reed_muller(1, 5)) = 7
11.2    weight_enumerator(reed_muller(1, 5)) = x^32 + 62x^16 y^16 + y^32
11.3    all(is_self_orthogonal(reed_muller(r, m)) iff 2r < m for m in 0..5 for r in 0..m)
11.4    all(is_equivalent(reed_muller(m - 2, m), extend(hamming(m, 2))) for m in 2..5)
text    distance("101", "111") = 1 and distance("101", "000") = 2 and distance("PHEOEEM", "THEOREM") = 2
text    all(parameters(even_weight(n)) = [n, n - 1, 2] for n in 2..8)
text    code("011; 101") = code("011; 110") = code("101; 011") = even_weight(3)
text    standard_form(code("01111; 10111; 11011; 11110")) = matrix("10001; 01001; 00101; 00011")
text    code("01111; 10111; 11011; 11110") = even_weight(5)
text    permute(Sigma, [2, 1, 3, 4, 5, 6, 7]) != Sigma
text    count(permute(Sigma, s) = Sigma for s in permutations(7)) = 168
text    weight_enumerator(Four) = x^4 + x^2 y^2 + 2x y^3 and undetected_error_probability(Four, p) = p^2 - p^4
text    correct_decoding_probability(Four, p) = (1 - p)^4 + 3p (1 - p)^3 = 1 - (p + 3p^2 - 5p^3 + 2p^4)
text    dot("111", "111") = 1 and dual(repetition(5, 2)) = even_weight(5)
text    leader_weights(code_from_check("001000; 100100; 110010; 010001")) = [1, 6, 7, 2]
text    syndrome("001000; 100100; 110010; 010001", "111111") = word("1010")
text    minimum_distance(code_from_check("1110; 1201", q=3)) = 3 and word("1022", q=3) in hamming(2, 3)
text    check_matrix(Ham) = matrix("1110100; 1101010; 1011001")
text    macwilliams_transform(x^6 + y^6) = ((x + y)^6 + (x - y)^6)/2
text    all(average_weight(repetition(4, q)) = 4 (1 - 1/q) = average_weight(whole_space(4, q)) for q in 2..5)
text    macwilliams_transform(x^7 + 7x^3 y^4) = x^7 + 7x^4 y^3 + 7x^3 y^4 + y^7
text    all(weight_distribution(hamming(r, 2))[2^r - 1] = 1 for r in 2..6)
text    {polynomial_of(c) for c in even_weight(3)} = {poly("0"), poly("1+x"), poly("x+x^2"), poly("1+x^2")}
text    generator_polynomial(even_weight(3)) = poly("1 + x") and dual(cyclic_code(3, 1)) = cyclic_code(3, 1 + x^3)
text    {i for i in 0..7 if is_equivalent(Sevens[i], Ham)} = {2, 3}
text    sphere_size(23, 3, 2) = 2048 and sphere_size(11, 2, 3) = 243 and sphere_size(90, 2, 2) = 4096
text    weight_enumerator(golay(23), 1, y) = 1 + 253(y^7 + y^16) + 506(y^8 + y^15) + 1288(y^11 + y^12) + y^23
text    permute(golay(23), reverse(1..23)) = cyclic_code(23, x^11 + x^9 + x^7 + x^6 + x^5 + x + 1)
text    word_of(generator_polynomial(golay(23)), 23) = word("10101110001100000000000")
text    weight_enumerator(golay(11), 1, y) = 1 + 132(y^5 + y^6) + 330y^8 + 110y^9 + 24y^11
text    reed_muller(-1, 3) = zero_code(8) and probability_exactly(5, 2, p) = 10p^2 (1 - p)^3
text    not any(is_equivalent(hamming(2, 3), cyclic_code(4, g, q=3)) for g in ["x^2 + 1", "x^2 + 2"])
"""


class Named(dict):
    def __missing__(self, name):
        return let(self, name, NAMED[name])


@pytest.fixture(scope="module")
def named():
    return Named()


@pytest.mark.parametrize("line", EXERCISES.replace("\\\n", "").strip().splitlines())
def test_the_printed_value(line, named):
    assert evaluate(line.split(maxsplit=1)[1], named) is True
