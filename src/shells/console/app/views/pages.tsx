import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { useView } from "../live.ts";
import { Opens } from "../parts/actions.tsx";
import { PageCard } from "../parts/page-card.tsx";
import { Steady } from "../parts/steady.tsx";

export function Pages({ chosen }: { chosen: string }): JSX.Element | null {
  const pages = useView("pages");
  const hasLoaded = pages !== undefined;
  useEffect(() => document.querySelector("main .page[open]")?.scrollIntoView({ block: "nearest" }), [hasLoaded]);
  if (!pages) return null;
  return (
    <>
      <div class="actions">
        <Opens form="page" primary />
        <Opens form="recall" />
        <Opens form="drill" />
      </div>
      <Steady class="stack" items={pages} keyOf={({ code }) => code} empty="No page has been sent in the last day.">
        {(page) => (
          <PageCard
            page={page}
            isOpen={chosen ? String(page.code) === chosen : page.callsMe || pages.length === 1}
          />
        )}
      </Steady>
    </>
  );
}
