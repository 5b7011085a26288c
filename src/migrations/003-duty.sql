-- `day` is the date on the center's own calendar.
create table staffing_reports (
  unit_id text not null,
  day text not null,
  staffed jsonb not null,
  note text not null,
  at timestamptz not null,
  primary key (unit_id, day)
);

-- The latest evening's. A unit with no duty officer to ask has no page.
create table check_ins (
  unit_id text primary key,
  page_id uuid references pages,
  asked_at timestamptz not null
);

-- Always one row.
create table planning (
  level smallint not null default 1,
  all_night boolean
);
insert into planning default values;

create table report_radio (
  report_id uuid primary key references pages,
  jurisdiction_id text not null,
  frequency text
);

-- In these two, `incident` is the id of a smoke report's page, or the key of a name.
create table supported_incidents (
  incident text primary key,
  name text not null,
  need text not null
);

create table night_contacts (
  incident text primary key,
  name text not null,
  frequency text not null,
  commander_id text not null,
  commander_page_id uuid not null references pages,
  county_id text not null,
  county_page_id uuid not null references pages
);
