import { expect, test } from "vitest";
import { stringify } from "yaml";
import { writeFolder } from "../../support/files.ts";
import { startToneout } from "../../support/process.ts";
import { smallCenter } from "../../support/small-center.ts";

const MAIL = `From: cad@example.org
Subject: =?utf-8?Q?CAD_Page?=
MIME-Version: 1.0
Content-Type: text/plain; charset=iso-8859-1
Content-Transfer-Encoding: quoted-printable

Nature: SMOKE REPORT
Address: 100 Ca=F1on=
 Rd
Caller: Pat Madeup
`;

test("a proposal, pasted into the center's file, reads saved mail and texts in parts", async () => {
  const samples = {
    "fire.eml": MAIL.replaceAll("\n", "\r\n"),
    "notepad.eml": Buffer.from(`\ufeff${MAIL}`, "utf16le"),
    "windows.eml": Buffer.from(MAIL.replace("iso-8859-1", "utf-8").replace("=F1", "ñ"), "latin1"),
    "second.txt": "(2/2) er St",
    "first.txt": "(1/2) Nature: BRUSH FIRE\nAddress: 2 Oth",
    "outlook.msg": Buffer.from("d0cf11e0a1b11ae1", "hex"),
  };
  const toneout = async (config, ...args) => {
    const cwd = writeFolder({ ...samples, "center.yaml": stringify(smallCenter()) + config });
    const running = startToneout(["cad", ...args], { TONEOUT_CONFIG: "center.yaml" }, { cwd });
    return [await running.exited, running.output()];
  };
  const [, proposal] = await toneout("", "--propose", "fire.eml", "first.txt", "second.txt");
  expect(proposal).toMatch(/"Caller:": private/);

  const [code, said] = await toneout(
    proposal,
    "county",
    "fire.eml",
    "notepad.eml",
    "windows.eml",
    "second.txt",
    "first.txt",
  );
  expect([code, said.match(/^Location: .*/gm)]).toEqual([
    0,
    [...Array(3).fill("Location: 100 Cañon Rd"), "Location: 2 Other St"],
  ]);
  expect(await toneout("", "--propose", "outlook.msg")).toEqual([
    1,
    expect.stringMatching(/Save the mail as .eml/),
  ]);
});
