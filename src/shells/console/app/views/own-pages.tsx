import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { OwnPage } from "../../../../procedures/incidents/console-own.ts";
import type { Json } from "../api.ts";
import { Run } from "../parts/actions.tsx";
import { Badge } from "../parts/badge.tsx";
import { Hazards, SizeUp } from "../parts/fire.tsx";
import { Steady } from "../parts/steady.tsx";
import { Age, Time } from "../parts/time.tsx";

const ETAS = [5, 15, 30, 45, 60, 90];

/** The viewer's own pages, made to be answered with a thumb. */
export function OwnPages({ pages, empty }: { pages: readonly Json<OwnPage>[]; empty?: string }): JSX.Element {
  return (
    <Steady class="own-pages" items={pages} keyOf={({ code }) => code} empty={empty}>
      {(page) => <Own page={page} />}
    </Steady>
  );
}

function Own({ page }: { page: Json<OwnPage> }): JSX.Element {
  const {
    code,
    title,
    text,
    sentAt,
    isUrgent,
    choices: [yes, no],
    takesEta,
    answer,
    fire,
  } = page;
  const [isChanging, setChanging] = useState(false);
  useEffect(() => setChanging(false), [answer?.isYes, answer?.arrivesAt]);
  return (
    <article class={`card own ${answer ? "good" : isUrgent ? "bad" : "warn"}`} aria-label={`Your page ${code}`}>
      <h2>
        {code} {title}
      </h2>
      <p class="quiet">
        <Time at={sentAt} />, <Age at={sentAt} /> ago
      </p>
      {fire && <Hazards fire={fire} />}
      {text !== title && <p class="text">{text}</p>}
      {fire && <SizeUp fire={fire} />}
      {answer && (
        <p class="heading">
          <Badge tone={answer.isYes ? "good" : "plain"}>
            You answered: {answer.label}
            {answer.arrivesAt && (
              <>
                , ETA <Time at={answer.arrivesAt} />
              </>
            )}
          </Badge>
          <button type="button" aria-expanded={isChanging} onClick={() => setChanging(!isChanging)}>
            Change
          </button>
        </p>
      )}
      {yes && no && (!answer || isChanging) && (
        <div class="answers">
          <Run command={yes.command} primary>
            {yes.label}
          </Run>
          <Run command={no.command}>{no.label}</Run>
        </div>
      )}
      {yes && takesEta && (!answer || isChanging || (answer.isYes && !answer.arrivesAt)) && (
        <fieldset class="etas">
          <legend>{answer?.isYes ? "I will be there in" : `Or ${yes.label.toLowerCase()}, and be there in`}</legend>
          {ETAS.map((minutes) => (
            <Run key={minutes} command={`${yes.command} eta ${minutes} min`}>
              {minutes} min
            </Run>
          ))}
        </fieldset>
      )}
      {fire?.url && (
        <a class="button navigate" href={fire.url} target="_blank" rel="noreferrer">
          Navigate{fire.isApproximate && " to the middle of the legal"}
        </a>
      )}
    </article>
  );
}
