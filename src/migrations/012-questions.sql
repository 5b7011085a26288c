-- One table holds every answer. One that is neither a yes nor a no has no verdict.
alter table answers add column stance text, add column arrives_at timestamptz, alter column verdict drop not null;
update answers set stance = case
  when verdict = 'unable' then 'no'
  when page_id in (select page_id from mode_changes) then 'heard'
  else 'yes'
end;
alter table answers alter column stance set not null;

insert into answers (page_id, person_id, person_name, verdict, stance, arrives_at, note, by_id, by_name, via, at)
select page_id, person_id, person_name,
  case stance when 'available' then 'ack' when 'unavailable' then 'unable' end,
  case stance when 'available' then 'yes' when 'unavailable' then 'no' else 'heard' end,
  arrives_at, nullif(note, ''), person_id, person_name, 'sms', at
from call_out_answers
union all
select page_id, person_id, person_name, 'ack', case when adding then 'yes' else 'no' end,
  null, nullif(note, ''), person_id, person_name, 'sms', staffing_answers.at
from staffing_answers join mode_changes using (code)
on conflict (page_id, person_id) do update
set stance = excluded.stance, arrives_at = excluded.arrives_at, note = coalesce(excluded.note, answers.note);

drop table call_out_answers;
drop table staffing_answers;

-- An offer is chased as any page is. A turn that is only held has no page, and keeps its own deadline.
update deadlines
set key = turns.page_id::text,
  kind = case kind when 'offer.remind' then 'page.remind' when 'offer.call' then 'page.call' else 'page.raise' end
from turns
where kind in ('offer.remind', 'offer.call', 'offer.expire') and key = turns.id::text and turns.page_id is not null;

alter table messages add column clarification jsonb, add column unknown_phrases text[] not null default '{}';
create index messages_clarifying on messages (sender) where clarification is not null;
drop index messages_open;
create index messages_open on messages (id)
where outcome in ('passed-on', 'asked') and urgency is not null and done_at is null;

create table learnt_words (
  key text primary key,
  phrase text not null,
  meaning text not null,
  by_name text not null,
  at timestamptz not null
);

alter table resource_states add column eta timestamptz, add column reason text, add column note text;
