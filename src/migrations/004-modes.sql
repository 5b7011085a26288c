create table weather_zones (
  zone_id text primary key,
  state jsonb not null
);

-- A change is known by the reply code of the page that announced it.
create table mode_changes (
  code integer primary key,
  page_id uuid not null references pages,
  zone_id text not null,
  zone_name text not null,
  from_mode text not null,
  to_mode text not null,
  why text not null,
  evidence jsonb not null,
  radio text not null,
  chiefs jsonb not null,
  by_name text not null,
  at timestamptz not null
);
create index mode_changes_zone on mode_changes (zone_id, code);

create table mode_ticks (
  code integer not null references mode_changes,
  step text not null,
  note text not null,
  by_name text not null,
  at timestamptz not null,
  primary key (code, step)
);

create table staffing_answers (
  code integer not null references mode_changes,
  person_id text not null,
  person_name text not null,
  adding boolean not null,
  note text not null,
  at timestamptz not null,
  primary key (code, person_id)
);

-- Pages and notices that the zone's next change of mode, or of proposed mode, makes untrue.
create table mode_texts (
  page_id uuid primary key references pages,
  zone_id text not null,
  topic text not null
);
