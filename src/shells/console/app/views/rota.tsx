import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { RotaDay } from "../../../../procedures/rota/console.ts";
import type { ViewData } from "../api.ts";
import { call } from "../api.ts";
import { useView } from "../live.ts";
import { Badge, Warning } from "../parts/badge.tsx";
import { useAttempt } from "../parts/form.tsx";
import { Importer } from "../parts/importer.tsx";
import { Time } from "../parts/time.tsx";
import { useSession } from "../session.ts";
import { NewLeave, NewShifts, ShiftDialog } from "./rota-forms.tsx";

const DAY_NAMES = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const TONES = { on: "good", covered: "plain", void: "bad", gap: "warn" } as const;
const STATES = { on: "", covered: " (covered)", void: " (not in force)", gap: "" };

type Opened = { date: string } | { shiftId: number } | "leave" | "import";

export function Rota(): JSX.Element | null {
  const { isManager } = useSession().overview.me;
  const [asked, setAsked] = useState({ duty: "", month: "" });
  const view = useView("rota", String(new URLSearchParams(asked)));
  const [open, setOpen] = useState<Opened>();
  const [warnings, setWarnings] = useState<readonly string[]>([]);
  if (!view) return null;

  const { duties, duty, now, month, days, calendar, faults } = view;
  const close = (said: readonly string[] = []): void => {
    setOpen(undefined);
    setWarnings(said);
  };
  const shift =
    typeof open === "object" && "shiftId" in open ? view.shifts.find(({ id }) => id === open.shiftId) : undefined;
  const firstDay =
    (days.find(({ isToday, isInMonth }) => isToday && isInMonth) ?? days.find(({ isInMonth }) => isInMonth))
      ?.date ?? "";

  return (
    <>
      <section class="card" aria-label="Rota">
        <div class="actions switches">
          {duties.map(({ id, name }) => (
            <button
              key={id}
              type="button"
              aria-pressed={id === duty}
              onClick={() => setAsked({ ...asked, duty: id })}
            >
              {name}
            </button>
          ))}
        </div>
        <div class="heading">
          <div class="actions">
            <button
              type="button"
              aria-label="Previous month"
              onClick={() => setAsked({ duty, month: month.before })}
            >
              ‹
            </button>
            <h2 class="month-title">{month.title}</h2>
            <button type="button" aria-label="Next month" onClick={() => setAsked({ duty, month: month.after })}>
              ›
            </button>
            <span>
              Now: <strong>{now.names}</strong> {now.isTyped && <Badge tone="plain">named by command</Badge>}
            </span>
          </div>
          {isManager && (
            <div class="actions">
              <button type="button" class="primary" onClick={() => setOpen({ date: firstDay })}>
                Add shifts…
              </button>
              <button type="button" onClick={() => setOpen("leave")}>
                Book leave…
              </button>
              <button type="button" onClick={() => setOpen("import")}>
                Import…
              </button>
            </div>
          )}
        </div>
        {calendar?.problem && (
          <p class="notice bad">
            Its calendar cannot be read: {calendar.problem}.{" "}
            {calendar.readAt ? (
              <>
                The copy of <Time at={calendar.readAt} /> is in force.
              </>
            ) : (
              "It has never been read."
            )}
          </p>
        )}
        {warnings.slice(0, 5).map((text) => (
          <Warning key={text}>{text}</Warning>
        ))}
        <ol class="month">
          {days.map((day, index) => (
            <Day
              key={day.date}
              day={day}
              name={DAY_NAMES[index % 7] ?? ""}
              onOpen={isManager ? setOpen : undefined}
            />
          ))}
        </ol>
      </section>
      <div class="tiles wide">
        <section class="card" aria-label="The next two weeks">
          <h2>The next two weeks</h2>
          {faults.length === 0 && <p class="quiet">No duty that has a rota has a gap.</p>}
          {faults.map((text) => (
            <Warning key={text}>{text}</Warning>
          ))}
        </section>
        <LeaveList leave={view.leave} mayCancel={isManager} />
      </div>
      {typeof open === "object" && "date" in open && <NewShifts view={view} date={open.date} onClose={close} />}
      {shift && <ShiftDialog view={view} shift={shift} onClose={close} />}
      {open === "leave" && <NewLeave people={view.people} onClose={close} />}
      {open === "import" && (
        <Importer
          path="shifts/import"
          title="Import shifts"
          hint="A spreadsheet (CSV or xlsx) with the columns Person, From and Until, and Duty unless it is all for this one. Or a Date column, and a column of names under each duty."
          extra={{ duty }}
          onClose={() => close()}
        />
      )}
    </>
  );
}

function Day({
  day,
  name,
  onOpen,
}: {
  day: RotaDay;
  name: string;
  onOpen: ((opened: Opened) => void) | undefined;
}): JSX.Element {
  const { date, isInMonth, isToday, isPast, items } = day;
  return (
    <li class={isInMonth && !isPast ? undefined : "outside"} aria-current={isToday ? "date" : undefined}>
      <button
        type="button"
        class="link"
        aria-label={`${name} ${Number(date.slice(8))}: add a shift on ${date}`}
        disabled={!onOpen}
        onClick={() => onOpen?.({ date })}
      >
        <span class="quiet">{name}</span> {Number(date.slice(8))}
      </button>
      {items.map(({ shiftId, name: who, hours, state }) => (
        <button
          key={`${shiftId} ${hours}`}
          type="button"
          class={`toned ${TONES[state]}`}
          disabled={!onOpen}
          onClick={() => onOpen?.(shiftId ? { shiftId } : { date })}
        >
          <strong>{who}</strong> <span class="span">{hours}</span>
          {STATES[state]}
        </button>
      ))}
    </li>
  );
}

function LeaveList({ leave, mayCancel }: { leave: ViewData<"rota">["leave"]; mayCancel: boolean }): JSX.Element {
  const { attempt, refusal } = useAttempt();
  return (
    <section class="card" aria-label="Leave">
      <h2>Leave</h2>
      {leave.length === 0 && <p class="quiet">None is booked.</p>}
      {refusal}
      <ul class="rows sign-ups">
        {leave.map(({ id, name, when }) => (
          <li key={id}>
            <span>
              <strong>{name}</strong> {when}
            </span>
            {mayCancel && (
              <button
                type="button"
                aria-label={`Cancel the leave of ${name}, ${when}`}
                onClick={({ detail }) => detail > 1 || attempt(() => call(`leave/${id}`, {}, { method: "DELETE" }))}
              >
                Cancel
              </button>
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}
