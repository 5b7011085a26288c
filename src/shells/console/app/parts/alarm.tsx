import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { useSession } from "../session.ts";

const MUTED = "toneout.muted";

/** Sounds for each new failure or urgent message, and when the connection is lost. The button mutes it. */
export function Alarm(): JSX.Element {
  const { overview, lostSince } = useSession();
  const standing = [...overview.failures, ...overview.inbox.urgent];
  const [muted, setMuted] = useState(localStorage.getItem(MUTED) === "1");
  const [audio] = useState(() => new AudioContext());
  const [blocked, setBlocked] = useState(audio.state !== "running");
  const button = useRef<HTMLButtonElement>(null);
  const heard = useRef(new Set(standing)).current;

  // A browser stays silent until the page has been touched, so the button says so until then.
  useEffect(() => {
    // The button wakes it in its own click. Were it woken sooner, that click would be taken for "mute".
    const wake = ({ target }: Event): void => void (target === button.current || audio.resume());
    audio.onstatechange = () => setBlocked(audio.state !== "running");
    setBlocked(audio.state !== "running");
    for (const type of ["pointerup", "keydown"]) addEventListener(type, wake);
    return () => {
      for (const type of ["pointerup", "keydown"]) removeEventListener(type, wake);
    };
  }, [audio]);

  const causes = [...standing, ...(lostSince ? [`lost ${lostSince}`] : [])];
  useEffect(() => {
    const isNew = causes.some((cause) => !heard.has(cause));
    for (const cause of causes) heard.add(cause);
    if (isNew && !muted) sound(audio);
  });

  /** Turning it on plays it, so that a speaker which is off is found out now. */
  const toggle = (): void => {
    const mutes = !muted && !blocked;
    localStorage.setItem(MUTED, mutes ? "1" : "0");
    setMuted(mutes);
    if (!mutes) void audio.resume().then(() => sound(audio));
  };
  return (
    <button ref={button} type="button" class={muted || blocked ? "toned warn" : undefined} onClick={toggle}>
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
