create table incidents (
  id uuid primary key references pages on delete cascade,
  code integer not null unique,
  place text not null,
  legal jsonb not null,
  jurisdiction_id text,
  facts jsonb not null,
  commander_id text,
  opened_at timestamptz not null,
  closed_at timestamptz,
  outcome text,
  merged_into uuid references incidents on delete set null
);
create index incidents_open on incidents (code) where closed_at is null;
create index incidents_merged on incidents (merged_into) where merged_into is not null;

alter table log add column report_id uuid;
create index log_report on log (report_id) where report_id is not null;

create table call_outs (
  page_id uuid primary key references pages on delete cascade,
  purpose text not null,
  name text not null,
  need text not null,
  needed integer,
  tells_the_rest boolean not null,
  ended_at timestamptz
);

create table call_out_answers (
  page_id uuid not null references call_outs on delete cascade,
  person_id text not null,
  person_name text not null,
  stance text not null,
  arrives_at timestamptz,
  note text not null,
  at timestamptz not null,
  primary key (page_id, person_id)
);
