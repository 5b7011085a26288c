import querystring from "node:querystring";
import { unread } from "../types.ts";
import { readAngles } from "./angles.ts";
import { fold } from "./fold.ts";
import type { Notation } from "./notation.ts";

const DEGREES = String.raw`(-?\d{1,3}\.\d+)`;
const PAIR = `${DEGREES}[,;~_/ ] *${DEGREES}`;

/** Where links keep their pin, best first. */
const PINS = [
  `[?&](?:Q|QUERY|DADDR|DESTINATION|COORDINATE|MARKERS?)=(?:LOC: ?)?${PAIR}`,
  `!8M2!3D${DEGREES}!4D${DEGREES}`,
  `/(?:PLACE|SEARCH)/${PAIR}`,
  String.raw`(?:/PLACE/|/SEARCH/|[?&]Q=)(\d+°[\d.'"]+[NS])[ ,]+(\d+°[\d.'"]+[EW])`,
  `!3D${DEGREES}!4D${DEGREES}`,
  `[?&#]M?LAT(?:ITUDE)?=${DEGREES}&M?(?:LON|LNG|LONG|LONGITUDE)=${DEGREES}`,
  String.raw`POINT\.${PAIR}`,
  `^GEO:${PAIR}`,
].map((source) => new RegExp(source));

/** The middle of the view, which may be miles from a pin. It stands in only where there is none. */
const VIEW = new RegExp(String.raw`(?:/@|[?&#](?:LL|CP|CENTER)=|(?:#MAP|[?&]LOC)=[\d.]+/)${PAIR}`);
const ROUTE_OR_SEARCH = /\/DIR\/|\/SEARCH\/[^?@]|[?&][SD]ADDR=/;

/** A link from Google, Apple, CalTopo, OpenStreetMap, Bing, Gaia or Waze, or a `geo:` URI. It is never opened. */
export const LINK: Notation = {
  pattern: /(?:\bHTTPS?:\/\/|\bGEO:(?=-?\d)|\b(?:WWW|MAPS)\.(?=[A-Z]+\.)|\b[A-Z]+\.(?:COM|ORG)\/)[^\s<>]+/g,
  read([link]) {
    if (link.includes("PLUS.CODES/")) return undefined;
    const plain = fold(querystring.unescape(link.replaceAll("+", " ")))
      .replaceAll("&AMP;", "&")
      .replaceAll("\\", "");
    const patterns = ROUTE_OR_SEARCH.test(plain) ? PINS : [...PINS, VIEW];
    const [, first, second] = patterns.map((pattern) => pattern.exec(plain)).find(Boolean) ?? [];
    // A program leaves no minus off.
    const pair = first && second && readAngles([first, second].map((n) => n.replace(/^[\d.]+$/, "+$&")).join(", "));
    return pair || unread("its link does not hold the position. Open it, and send the coordinates");
  },
};
