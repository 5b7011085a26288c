-- The texts that a page was sent in, while they wait for each other.
create table cad_parts (
  batch text not null,
  number integer not null,
  total integer not null,
  text text not null,
  via text not null,
  address text not null,
  written_at timestamptz not null,
  predates_restore boolean not null,
  taken_at timestamptz
);

alter table cad_incidents
  add column subjects text[] not null default '{}',
  add column digest text not null default '',
  add column is_closed boolean not null default false;
