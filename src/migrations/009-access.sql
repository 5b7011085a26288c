-- Sign-in links, console sessions and API tokens. Only a hash of each secret is kept.
create table credentials (
  hash text primary key,
  kind text not null,
  person_id text,
  name text,
  created_at timestamptz not null,
  expires_at timestamptz
);
create unique index credentials_name on credentials (name);
