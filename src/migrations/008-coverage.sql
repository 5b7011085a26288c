-- No row until coverage is first reviewed, and then one.
create table coverage (
  only_row boolean primary key default true check (only_row),
  memory jsonb not null
);
