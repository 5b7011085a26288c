import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

const MUTED = "toneout.muted";

/** Three notes each, in hertz, and none like the two-tone alert on the radio. */
const TUNES = { fire: [523, 784, 1047], message: [660, 660, 880], trouble: [880, 660, 440] };

export type Tune = keyof typeof TUNES;

/** It outlives a session, whose end must be heard. */
const audio = new AudioContext();

const isMuted = (): boolean => localStorage.getItem(MUTED) === "1";

export function sound(tune: Tune): void {
  // Notes that were queued while the browser allowed none would all play at the first click.
  if (isMuted() || audio.state !== "running") return;
  const volume = new GainNode(audio, { gain: 0.2 });
  volume.connect(audio.destination);
  for (const [index, frequency] of TUNES[tune].entries()) {
    const note = new OscillatorNode(audio, { frequency, type: "triangle" });
    note.connect(volume);
    note.start(audio.currentTime + index * 0.22);
    note.stop(audio.currentTime + index * 0.22 + 0.18);
  }
}

/** A browser stays silent until the page has been touched, so the button says so until then. It also mutes. */
export function SoundSwitch(): JSX.Element {
  const [muted, setMuted] = useState(isMuted);
  const [blocked, setBlocked] = useState(audio.state !== "running");
  const button = useRef<HTMLButtonElement>(null);

  useLayoutEffect(() => {
    // The button wakes it in its own click. Were it woken sooner, that click would be taken for "mute".
    const wake = ({ target }: Event): void => void (target === button.current || audio.resume());
    audio.onstatechange = () => setBlocked(audio.state !== "running");
    setBlocked(audio.state !== "running");
    for (const type of ["pointerup", "keydown"]) addEventListener(type, wake);
    return () => {
      for (const type of ["pointerup", "keydown"]) removeEventListener(type, wake);
    };
  }, []);

  /** Turning it on plays it, so that a speaker which is off is found out now. */
  const toggle = (): void => {
    const mutes = !muted && !blocked;
    localStorage.setItem(MUTED, mutes ? "1" : "0");
    setMuted(mutes);
    if (!mutes) void audio.resume().then(() => sound("trouble"));
  };

  return (
    <button ref={button} type="button" class={muted || blocked ? "sound toned warn" : "sound"} onClick={toggle}>
      {muted ? "Sound is off" : blocked ? "Click for sound" : "Sound is on"}
    </button>
  );
}
