import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { nameKey } from "../../../../kernel/wording/names.ts";
import { useView } from "../live.ts";
import { Opens } from "../parts/actions.tsx";
import { useSession } from "../session.ts";

const KEYS = [
  ["S", "Smoke report"],
  ["H", "Home"],
  ["P", "Pages"],
  ["I", "Inbox"],
  ["B", "Board"],
  ["/", "The command line"],
  ["Esc", "Close"],
] as const;

/** All that the viewer can do, by job: as a button, and as the words that a text would use. */
export function Help(): JSX.Element | null {
  const jobs = useView("help");
  const { forms } = useSession().overview;
  const [search, setSearch] = useState("");
  if (!jobs) return null;
  const isFound = ({ usage, summary, forms: own }: (typeof jobs)[number]["commands"][number]): boolean =>
    nameKey([usage, summary, ...own.map((form) => forms[form])].join()).includes(nameKey(search));
  const shown = jobs
    .map(({ job, commands }) => ({ job, commands: commands.filter(isFound) }))
    .filter(({ commands }) => commands.length > 0);

  return (
    <>
      <div class="actions search">
        <input
          type="search"
          aria-label="Search the help"
          placeholder="What do you want to do?"
          value={search}
          onInput={({ currentTarget }) => setSearch(currentTarget.value)}
        />
        <p class="actions keys">
          {KEYS.map(([key, does]) => (
            <span key={key}>
              <kbd>{key}</kbd> {does}
            </span>
          ))}
        </p>
      </div>
      {shown.length === 0 && <p class="empty">Nothing matches.</p>}
      <div class="jobs">
        {shown.map(({ job, commands }) => (
          <section key={job} class="card" aria-label={job}>
            <h2>{job}</h2>
            <ul class="rows">
              {commands.map(({ name, usage, summary, forms: own }) => (
                <li key={name}>
                  <span>{summary}</span>
                  <code class="quiet">{usage}</code>
                  <div class="actions">
                    {own.map((form) =>
                      form === "smoke" ? (
                        <a key={form} class="button" href="#smoke">
                          Smoke report…
                        </a>
                      ) : (
                        <Opens key={form} form={form} />
                      ),
                    )}
                  </div>
                </li>
              ))}
            </ul>
          </section>
        ))}
      </div>
    </>
  );
}
