create table cad_incidents (
  source_id text not null,
  key text not null,
  page_id uuid not null references pages on delete cascade,
  report jsonb not null,
  seen_at timestamptz not null,
  primary key (source_id, key)
);
