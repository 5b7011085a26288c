import type { JSX } from "preact";
import type { ViewData } from "../api.ts";
import { needsSomeone, PageCard } from "../parts/page-card.tsx";

export function Pages({ pages }: { pages: ViewData<"pages"> | undefined }): JSX.Element {
  return (
    <>
      {pages?.length === 0 && <p class="empty">No page has been sent in the last day.</p>}
      {pages?.map((page, index) => (
        <PageCard key={page.code} page={page} open={index === 0 || needsSomeone(page) || page.callsMe} />
      ))}
    </>
  );
}
