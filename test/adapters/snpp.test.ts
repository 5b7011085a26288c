import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { expect, onTestFinished } from "vitest";
import { freePort } from "../../src/kernel/free-port.ts";
import { sendLink } from "../../src/shells/access/sign-in.ts";
import { test } from "../support/center.ts";
import { peopleWith } from "../support/small-center.ts";
import { hasSnppServer } from "../support/snpp.ts";

const SERVER = `
  $| = 1;
  $SIG{PIPE} = "IGNORE";
  my $server = Net::SNPP::Server->new(Port => $ARGV[0]);
  $server->callback(write_log => sub {});
  $server->callback(process_page => sub { print "$_[0][0] $_[1]{mess}\\n"; push @{$_[2]}, [@_[0, 1]] });
  print "ready\\n";
  while (my $client = $server->client) { $server->handle_client($client); close $client }`;

test.skipIf(!hasSnppServer)(
  "Debian's SNPP server takes a page as one line, and its refusal is reported in its words",
  async ({ open }) => {
    const port = await freePort();
    const server = spawn("perl", ["-MNet::SNPP::Server", "-e", SERVER, String(port)]);
    onTestFinished(() => void server.kill());
    const lines = createInterface({ input: server.stdout })[Symbol.asyncIterator]();
    await lines.next();

    const center = await open({
      settings: { SNPP_URL: `snpp://127.0.0.1:${port}` },
      config: { people: peopleWith({ fdo: { pager: "5550101" }, lead: { pager: "12" } }) },
    });
    const { page } = await center.dispatcher.files({ location: "Cañon Road\r\nSEND", remarks: "“lines down”" });
    await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
    await center.message(/^REMARKS/).reaches("fdo", "lead", "desk");
    expect((await lines.next()).value).toMatch(
      /^5550101 SMOKE REPORT: .* \/ Location: Canon Road.*SEND \/ Legal: .* \/ Remarks: "lines down" \/ 15:42 Page 1001$/,
    );
    expect((await center.page(page)).deliveries.filter(({ channel }) => channel === "pager")).toMatchObject([
      { state: "sent" },
      { state: "failed", reason: expect.stringMatching(/^the paging server refused it .550/) },
    ]);
  },
);

test("a sign-in link never goes to a pager", async ({ open }) => {
  const center = await open({
    extras: ["pager"],
    config: { people: peopleWith({ lead: { sms: undefined, pager: "5550102" } }) },
  });
  await center.gateway.operator.operate(center.gateway.operator.self, (op) =>
    sendLink(op, "lead", "https://paging.example.org"),
  );
  await center.dispatcher.runs("page lead Briefing at 0900");
  await center.message(/./).reaches("pager:lead");
});
