import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { call } from "./api.ts";
import type { Preview } from "./parts/preview.tsx";
import { sound } from "./parts/sound.tsx";
import { type Desk, readDesk } from "./smoke-draft.ts";

/** A warning that has been on the screen for less than this has not been read. */
const NOTICING_MS = 1000;
/** A page waits no longer than this to learn whether it is a duplicate. */
const CHECK_MS = 1000;

export interface Duplicate {
  readonly code: number;
  readonly warning: string;
}

export function duplicateIn(preview: Preview | undefined): Duplicate | undefined {
  return preview?.duplicateOf ? { code: preview.duplicateOf, warning: preview.warnings[0] ?? "" } : undefined;
}

interface Hold {
  /** The warning to show. */
  readonly duplicate: Duplicate | undefined;
  /** A report was kept back, and none has been sent since. */
  readonly isHeld: boolean;
  submit(desk: Desk): Promise<void>;
}

/**
 * Keeps a report back if its sender cannot have read that it may be a duplicate, until they send it again. In any doubt
 * it is filed: when the check fails or is slow, and when they leave the form before they could see that it was held.
 * `key` is that of the report in the form, and `previewed` is what its preview warns of.
 */
export function useDuplicateHold(
  key: string,
  previewed: Duplicate | undefined,
  file: (desk: Desk) => unknown,
): Hold {
  const [held, setHeld] = useState<{ key: string; duplicate: Duplicate }>();
  const duplicate = held?.key === key ? held.duplicate : previewed;
  const state = useRef({
    warnedAt: Number.POSITIVE_INFINITY,
    isOpen: true,
    /** The key of the last report that was let through. Sent again, it would be found a duplicate of itself. */
    cleared: "",
    lastHeld: undefined as { desk: Desk; at: number } | undefined,
  }).current;
  const isNoticed = (since: number): boolean => performance.now() - since >= NOTICING_MS;

  function release(desk: Desk): void {
    [state.cleared, state.lastHeld] = [desk.key, undefined];
    setHeld(undefined);
    file(desk);
  }

  useLayoutEffect(() => {
    state.warnedAt = duplicate ? performance.now() : Number.POSITIVE_INFINITY;
  }, [duplicate?.code]);
  useLayoutEffect(
    () => () => {
      state.isOpen = false;
      if (state.lastHeld && !isNoticed(state.lastHeld.at)) release(state.lastHeld.desk);
    },
    [],
  );

  async function submit(desk: Desk): Promise<void> {
    if (state.cleared === desk.key || isNoticed(state.warnedAt)) return release(desk);
    const found = await call<Preview>("smoke-reports/preview", desk.report, { withinMs: CHECK_MS }).then(
      duplicateIn,
      () => undefined,
    );
    // The other half of a double click may have been let through meanwhile.
    if (state.cleared === desk.key) return;
    // Once its words have left the form, nothing could show that it is held.
    if (!found || !state.isOpen || readDesk().key !== desk.key) return release(desk);
    state.lastHeld = { desk, at: performance.now() };
    setHeld({ key: desk.key, duplicate: found });
    sound("trouble");
  }

  return { duplicate, isHeld: held !== undefined, submit };
}
