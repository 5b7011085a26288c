import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { ShiftRow } from "../../../../procedures/rota/console.ts";
import type { ViewData } from "../api.ts";
import { call } from "../api.ts";
import type { Attempt } from "../parts/form.tsx";
import { Dialog, Input, Select, submitting, useAttempt } from "../parts/form.tsx";

type Month = ViewData<"rota">;

interface Closing {
  /** With whatever the gateway has warned of. */
  onClose(warnings?: readonly string[]): void;
}

const REPEATS = [
  { id: "1", name: "Every day" },
  { id: "weekdays", name: "Monday to Friday" },
  { id: "7", name: "Every week" },
  { id: "14", name: "Every two weeks" },
  { id: "21", name: "Every three weeks" },
  { id: "28", name: "Every four weeks" },
];

const WORKDAYS = ["monday", "tuesday", "wednesday", "thursday", "friday"];

function dayAfter(date: string): string {
  return new Date(Date.parse(date) + 86_400_000).toISOString().slice(0, 10);
}

/** Sends a request, and closes the dialog if it worked. */
function useSaving({
  onClose,
}: Closing): Pick<Attempt, "refusal"> & { save(path: string, body: object, method?: "PATCH" | "DELETE"): void } {
  const { attempt, refusal } = useAttempt();
  return {
    refusal,
    save: (path, body, method) =>
      void attempt(async () => onClose((await call<{ warnings?: string[] }>(path, body, { method })).warnings)),
  };
}

export function NewShifts({ view, date, onClose }: { view: Month; date: string } & Closing): JSX.Element {
  const { save, refusal } = useSaving({ onClose });
  const [repeats, setRepeats] = useState("");
  const [turns, setTurns] = useState(1);
  const people = view.people.filter(({ isFit }) => isFit);
  // Most shifts begin when the last one ended.
  const time = view.shifts.findLast(({ until }) => until.slice(0, 10) <= date)?.until.slice(11) ?? view.handOverAt;

  function submit(values: FormData): void {
    const pace = repeats === "weekdays" ? { days: 1, weekdays: WORKDAYS } : { days: Number(repeats) };
    const repeat = repeats
      ? { ...pace, through: values.get("through"), inTurnWith: values.getAll("inTurnWith").filter(Boolean) }
      : undefined;
    save("shifts", {
      duty: view.duty,
      person: values.get("person"),
      from: values.get("from"),
      until: values.get("until"),
      repeat,
    });
  }

  return (
    <Dialog title={`Add shifts: ${view.duties.find(({ id }) => id === view.duty)?.name}`} onClose={() => onClose()}>
      <form class="form" onSubmit={submitting(submit)}>
        <Select label="Person" name="person" options={people} none="Choose…" required />
        <Select label="Repeat" name="repeats" options={REPEATS} none="Does not repeat" onChoose={setRepeats} />
        <Input label="From" name="from" type="datetime-local" value={`${date}T${time}`} required />
        <Input label="Until" name="until" type="datetime-local" value={`${dayAfter(date)}T${time}`} required />
        {repeats && (
          <Input
            label="Last day to begin one"
            name="through"
            type="date"
            value={view.days.findLast(({ isInMonth }) => isInMonth)?.date}
            required
          />
        )}
        {repeats &&
          [...Array(turns).keys()].map((turn) => (
            <Select
              key={turn}
              label={`Turn ${turn + 2}`}
              name="inTurnWith"
              options={people}
              none={turn === 0 ? "The same person each time" : "Back to the first"}
              onChoose={(id) => id && setTurns(Math.max(turns, turn + 2))}
            />
          ))}
        {refusal}
        <div class="actions">
          <button type="submit" class="primary">
            Add
          </button>
          <span class="quiet">Times are on the center's clock.</span>
        </div>
      </form>
    </Dialog>
  );
}

export function ShiftDialog({ view, shift, onClose }: { view: Month; shift: ShiftRow } & Closing): JSX.Element {
  const { save, refusal } = useSaving({ onClose });
  const path = `shifts/${shift.id}`;
  const others = view.shifts.filter(({ personId }) => personId && personId !== shift.personId);
  const isFromCalendar = shift.source === "calendar";
  return (
    <Dialog title={`${shift.name}, ${shift.when}`} onClose={() => onClose()}>
      {isFromCalendar && (
        <p class="quiet">It comes from a calendar. A change here counts over it, and is not written back.</p>
      )}
      <form class="form" onSubmit={submitting((values) => save(path, Object.fromEntries(values), "PATCH"))}>
        <div class="wide">
          <Select
            label="Person"
            name="person"
            value={shift.personId}
            options={view.people.filter(({ isFit }) => isFit)}
            none="Choose…"
            required
          />
        </div>
        <Input label="From" name="from" type="datetime-local" value={shift.from} required />
        <Input label="Until" name="until" type="datetime-local" value={shift.until} required />
        <div class="actions">
          <button type="submit" class="primary">
            Save
          </button>
          {!isFromCalendar && (
            <button type="button" onClick={() => save(path, {}, "DELETE")}>
              Remove
            </button>
          )}
          {shift.repeats && (
            <button type="button" onClick={() => save(`${path}?following=true`, {}, "DELETE")}>
              Remove it and those that follow
            </button>
          )}
        </div>
      </form>
      {shift.personId && others.length > 0 && (
        <form class="form part" onSubmit={submitting((values) => save(`${path}/swap`, Object.fromEntries(values)))}>
          <div class="wide">
            <Select
              label="Swap with"
              name="with"
              options={others.map(({ id, name, when }) => ({ id, name: `${name}, ${when}` }))}
              none="Choose…"
              required
            />
          </div>
          <div class="actions">
            <button type="submit">Swap</button>
          </div>
        </form>
      )}
      {refusal}
    </Dialog>
  );
}

export function NewLeave({ people, onClose }: Pick<Month, "people"> & Closing): JSX.Element {
  const { save, refusal } = useSaving({ onClose });
  function submit(values: FormData): void {
    const { person, cover, first, last } = Object.fromEntries(values);
    save("leave", { person, cover: cover || undefined, from: first, until: last });
  }
  return (
    <Dialog title="Book leave" onClose={() => onClose()}>
      <form class="form" onSubmit={submitting(submit)}>
        <Select label="Person" name="person" options={people} none="Choose…" required />
        <Select label="Their shifts go to" name="cover" options={people} none="Nobody yet" />
        <Input label="First day" name="first" type="date" required />
        <Input label="Last day" name="last" type="date" required />
        {refusal}
        <div class="actions">
          <button type="submit" class="primary">
            Book
          </button>
          <span class="quiet">They are paged meanwhile only if nobody else would be.</span>
        </div>
      </form>
    </Dialog>
  );
}
