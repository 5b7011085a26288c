import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { useSession } from "../session.ts";

const MUTED = "toneout.muted";

/** Sounds for each new failure, and when the connection is lost. The button mutes it. */
export function Alarm(): JSX.Element {
  const { overview, lostSince } = useSession();
  const [muted, setMuted] = useState(localStorage.getItem(MUTED) === "1");
  const [audio] = useState(() => new AudioContext());
  const [blocked, setBlocked] = useState(audio.state !== "running");
  const heard = useRef(new Set(overview.failures)).current;

  // A browser stays silent until the page has been touched, so the button says so until then.
  useEffect(() => {
    const wake = (): void => void audio.resume();
    audio.onstatechange = () => setBlocked(audio.state !== "running");
    setBlocked(audio.state !== "running");
    for (const type of ["pointerup", "keydown"]) addEventListener(type, wake);
    return () => {
      for (const type of ["pointerup", "keydown"]) removeEventListener(type, wake);
    };
  }, [audio]);

  const causes = [...overview.failures, ...(lostSince ? [`lost ${lostSince}`] : [])];
  useEffect(() => {
    const isNew = causes.some((cause) => !heard.has(cause));
    for (const cause of causes) heard.add(cause);
    if (isNew && !muted) sound(audio);
  });

  const toggle = (): void => {
    if (blocked && !muted) return;
    localStorage.setItem(MUTED, muted ? "0" : "1");
    setMuted(!muted);
  };
  return (
    <button type="button" onClick={toggle}>
      {muted ? "Sound is off" : blocked ? "Click for sound" : "Sound is on"}
    </button>
  );
}

/** Three falling notes, unlike the two-tone alert on the radio. */
function sound(audio: AudioContext): void {
  const volume = new GainNode(audio, { gain: 0.2 });
  volume.connect(audio.destination);
  for (const [index, frequency] of [880, 660, 440].entries()) {
    const note = new OscillatorNode(audio, { frequency, type: "triangle" });
    note.connect(volume);
    note.start(audio.currentTime + index * 0.22);
    note.stop(audio.currentTime + index * 0.22 + 0.18);
  }
}
