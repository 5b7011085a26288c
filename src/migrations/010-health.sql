-- Always one row.
create table clock (
  seen_at timestamptz,
  set_back_at timestamptz
);
insert into clock default values;

-- What is wrong and does not yet stop pages, for as long as it stands.
create table warnings (
  kind text primary key,
  details jsonb not null,
  since timestamptz not null
);

-- The center's files as they last were when nothing was wrong with them. At most one row.
create table good_files (
  only_row boolean primary key default true check (only_row),
  main text not null,
  contents jsonb not null,
  saved_at timestamptz not null
);
