import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { TRAITS } from "../../../../kernel/channels.ts";
import type { SandboxWorld } from "../../sandbox-world.ts";
import { useFetched, useLive } from "../live.ts";
import { Badge } from "../parts/badge.tsx";
import { Time } from "../parts/time.tsx";

const WAYS = { as: "by text", slack: "in Slack", discord: "in Discord" };
const SKIES = { Hot: "hot", Mild: "mild", "Red Flag Warning": "warning", "Cancel warning": "cancel" };
const MOST_SHOWN = 60;

/** The far end of the wire: the example's phones, chat rooms and mailboxes. */
export function Sandbox(): JSX.Element | null {
  const { now, version } = useLive();
  const world = useFetched(
    async () => (await (await fetch("../sandbox")).json()) as SandboxWorld,
    `${version} ${now}`,
  ).data;
  const [author, setAuthor] = useState("");
  const [owner, setOwner] = useState("");
  const [words, setWords] = useState("");
  const [outcome, setOutcome] = useState("");
  const [isFolded, setFolded] = useState(false);
  if (!world) return null;
  if (isFolded)
    return (
      <aside class="sandbox folded" aria-label="Sandbox">
        <button type="button" onClick={() => setFolded(false)}>
          Sandbox
        </button>
      </aside>
    );

  const obey = async (...lines: string[]): Promise<void> => {
    try {
      for (const body of lines) setOutcome(await (await fetch("../sandbox", { method: "POST", body })).text());
    } catch {
      setOutcome("The sandbox has stopped. Start it again with npm start.");
    }
  };
  const authors = world.people.flatMap(({ id, name, ways }) =>
    ways.map((way) => ({ id, way, line: `${way} ${id}`, label: `${name}, ${WAYS[way]}` })),
  );
  const writer = authors.find(({ line }) => line === author) ?? authors[0];
  const broken = world.providers.filter((provider) => provider.broken).map(({ name }) => name);
  const toggle = (name: string): Promise<void> =>
    broken.includes(name)
      ? obey("mend", ...broken.filter((other) => other !== name).map((other) => `break ${other}`))
      : obey(`break ${name}`);

  return (
    <aside class="sandbox" aria-label="Sandbox">
      <div class="actions">
        <h2>
          Sandbox <span class="quiet">nothing real is sent</span>
        </h2>
        <button type="button" onClick={() => setFolded(true)}>
          Hide
        </button>
      </div>
      <form
        class="actions"
        onSubmit={(event) => {
          event.preventDefault();
          void obey(`${writer?.line} ${words}`).then(() => setWords(""));
        }}
      >
        <select
          aria-label="Reply as"
          value={writer?.line}
          onChange={({ currentTarget }) => setAuthor(currentTarget.value)}
        >
          {authors.map(({ line, label }) => (
            <option key={line} value={line}>
              {label}
            </option>
          ))}
        </select>
        <input
          id="sandbox-words"
          aria-label="Their words"
          placeholder="ack"
          required
          value={words}
          onInput={({ currentTarget }) => setWords(currentTarget.value)}
        />
        <button type="submit">Send as them</button>
      </form>
      <div class="actions">
        <span>Wait</span>
        {["1m", "3m", "30m", "4h"].map((span) => (
          <button key={span} type="button" onClick={() => obey(`wait ${span}`)}>
            {span}
          </button>
        ))}
      </div>
      <div class="actions">
        <span>Break</span>
        {world.providers.map(({ name, broken }) => (
          <button
            key={name}
            type="button"
            class={broken ? "toned bad" : undefined}
            aria-pressed={broken}
            onClick={() => toggle(name)}
          >
            {broken ? `✕ ${name}` : name}
          </button>
        ))}
      </div>
      {world.hasWeather ? (
        <div class="actions">
          <span>Sky</span>
          {Object.entries(SKIES).map(([label, sky]) => (
            <button key={sky} type="button" onClick={() => obey(`sky ${sky}`, "weather")}>
              {label}
            </button>
          ))}
        </div>
      ) : (
        <p class="quiet">
          This center has no weather zones. For one that has: <code>npm start -- north-zone</code>
        </p>
      )}
      <p class="quiet outcome" role="status">
        {outcome}
      </p>

      <select
        aria-label="Whose messages"
        value={owner}
        onChange={({ currentTarget }) => setOwner(currentTarget.value)}
      >
        <option value="">Every phone, room and mailbox</option>
        {[...new Set(world.messages.map((message) => message.owner))].sort().map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
      <ul class="messages">
        {world.messages
          .filter((message) => !owner || message.owner === owner)
          .slice(0, MOST_SHOWN)
          .map(({ id, at, channel, owner, personId, text, edited, buttons }) => {
            const way = channel === "sms" ? "as" : channel;
            const reader = authors.find((candidate) => candidate.id === personId && candidate.way === way);
            const clicker =
              reader ??
              (personId
                ? undefined
                : authors.find((candidate) => candidate.id === writer?.id && candidate.way === way));
            return (
              <li key={id} class="card">
                <p>
                  <Badge tone="plain">{TRAITS[channel].label}</Badge> <strong>{owner}</strong>{" "}
                  <span class="quiet">
                    <Time at={at} />
                    {edited && ", updated"}
                  </span>
                </p>
                <pre>{text}</pre>
                <div class="actions">
                  {buttons.map(({ label, value, url }) =>
                    url ? (
                      <a key={label} class="button" href={url} target="_blank" rel="noreferrer">
                        {label}
                      </a>
                    ) : (
                      <button
                        key={label}
                        type="button"
                        disabled={!clicker}
                        onClick={() => obey(`${clicker?.line} ${value}`)}
                      >
                        {label}
                      </button>
                    ),
                  )}
                  {channel === "voice" &&
                    ["1", "2"].map((digit) => (
                      <button key={digit} type="button" onClick={() => obey(`press ${personId} ${digit}`)}>
                        Press {digit}
                      </button>
                    ))}
                  {reader && (
                    <button
                      type="button"
                      onClick={() => {
                        setAuthor(reader.line);
                        document.getElementById("sandbox-words")?.focus();
                      }}
                    >
                      Reply
                    </button>
                  )}
                </div>
              </li>
            );
          })}
      </ul>
    </aside>
  );
}
