import type { Verb } from "../verb.js";
import { add } from "./add.js";
import { check } from "./check.js";
import { convert } from "./convert.js";
import { deleteFiles } from "./delete.js";
import { extract } from "./extract.js";
import { list } from "./list.js";
import { newImage } from "./new.js";
import { picture } from "./picture.js";
import { rename } from "./rename.js";
import { site } from "./site.js";
import { sound } from "./sound.js";
import { text } from "./text.js";
import { validate } from "./validate.js";

/** In the order of the help. */
export const VERBS = new Map<string, Verb>(
  Object.entries({
    list,
    extract,
    convert,
    check,
    text,
    picture,
    sound,
    site,
    new: newImage,
    add,
    delete: deleteFiles,
    rename,
    validate,
  }),
);
