import type { Task } from "../task.js";
import { check } from "./check.js";
import { convert } from "./convert.js";
import { extract } from "./extract.js";
import { list } from "./list.js";
import { picture } from "./picture.js";

export const TASKS = new Map<string, Task>(Object.entries({ list, extract, convert, check, picture }));
