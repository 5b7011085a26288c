import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useView } from "../live.ts";
import { Run } from "../parts/actions.tsx";

/** What people wrote that was not understood, and a way to say what it means. */
export function Vocabulary(): JSX.Element | null {
  const vocabulary = useView("vocabulary");
  if (!vocabulary || vocabulary.unknown.length + vocabulary.added.length === 0) return null;
  return (
    <section class="card" aria-label="Words not understood">
      <h2>Words not understood</h2>
      <ul class="rows notices">
        {vocabulary.unknown.map(({ phrase, times, example }) => (
          <li key={phrase}>
            <span>{times === 1 ? "Once" : `${times} times`}</span>
            <div>
              <strong>{phrase}</strong> <span class="quiet">as in "{example}"</span>
              <Teach phrase={phrase} meanings={vocabulary.meanings} />
            </div>
          </li>
        ))}
        {vocabulary.added.map(({ phrase, meaning, by }) => (
          <li key={phrase}>
            <span>Added</span>
            <div class="actions">
              <span>
                <strong>{phrase}</strong>: {meaning} <span class="quiet">by {by}</span>
              </span>
              <Run command={`vocabulary remove ${phrase}`} label={`Remove ${phrase}`}>
                Remove
              </Run>
            </div>
          </li>
        ))}
      </ul>
    </section>
  );
}

function Teach({ phrase, meanings }: { phrase: string; meanings: readonly string[] }): JSX.Element {
  const [meaning, setMeaning] = useState("");
  return (
    <div class="actions">
      <select
        aria-label={`What ${phrase} means`}
        value={meaning}
        onChange={(event) => setMeaning(event.currentTarget.value)}
      >
        <option value="">It always means…</option>
        {meanings.map((each) => (
          <option key={each}>{each}</option>
        ))}
      </select>
      {meaning && (
        <Run command={`vocabulary add ${meaning}: ${phrase}`} label={`Add ${phrase}`}>
          Add
        </Run>
      )}
    </div>
  );
}
