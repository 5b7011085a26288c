import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { useLive } from "../live.ts";
import { sound } from "./sound.tsx";
import { Time } from "./time.tsx";

/** Says so, loudly, when what is on the screen cannot be trusted. */
export function Trouble(): JSX.Element | null {
  const { lostSince, isStale } = useLive();
  useEffect(() => void (lostSince && sound("trouble")), [lostSince]);
  if (lostSince)
    return (
      <p class="lost" role="alert">
        CONNECTION LOST at <Time at={lostSince} seconds />. What you see is stale, and nothing can be sent from
        here. Use the radio.
      </p>
    );
  return isStale ? (
    <p class="lost" role="alert">
      NOT UP TO DATE. Toneout did not send all of this view. Trying again.
    </p>
  ) : null;
}
