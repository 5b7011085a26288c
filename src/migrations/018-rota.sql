-- A shift from a calendar has a title in place of a person, since who that names can change.
create table shifts (
  id bigint generated always as identity primary key,
  duty text not null,
  person_id text references people,
  title text,
  starts_at timestamptz not null,
  ends_at timestamptz not null,
  source text not null,
  series uuid,
  origin text
);
create index shifts_ending on shifts (ends_at);

create table leave (
  id bigint generated always as identity primary key,
  person_id text not null references people,
  cover_id text references people,
  starts_at timestamptz not null,
  ends_at timestamptz not null
);

-- `digest` is of what its shifts were last read from, and `problem` why it cannot be read now.
create table calendars (
  duty text primary key,
  digest text,
  read_at timestamptz,
  problem text,
  told_at timestamptz
);

-- Who had each duty when it was last looked at, and the page that asked them to confirm.
create table duty_holders (
  duty text primary key,
  person_id text,
  is_rostered boolean not null,
  page_id uuid references pages on delete set null
);

-- What dispatch has been told is wrong with the rota. A gap with no end runs on past the last shift.
create table rota_faults (
  duty text not null,
  text text not null,
  starts_at timestamptz,
  ends_at timestamptz
);

alter table duty_officers add column ends_at timestamptz, add column despite_leave boolean not null default false;
alter table desk add column on_call_since timestamptz;
update desk set on_call_since = coalesce((select max(at) from log where event = 'on-call.named'), 'epoch');
