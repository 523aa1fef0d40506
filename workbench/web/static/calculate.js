import { askAndShow } from "./asking.js";
import { byId, searchable } from "./forms.js";

askAndShow("calculate", byId("calculation"));
searchable(byId("reference"));
