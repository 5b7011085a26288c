-- Always one row. It changes whenever the people or the rota do, and each process then reads them again.
create table setup (revision uuid not null);
insert into setup values (gen_random_uuid());

-- A statement by itself would give the revision as it was before the wait for the lock.
create or replace function enter_door() returns uuid language sql volatile as $$
  select pg_advisory_xact_lock(hashtext('toneout.operate'));
  select revision from setup;
$$;

-- Nobody is ever deleted, so an id is never given out twice.
create table people (
  id text primary key,
  place bigint generated always as identity,
  listing jsonb not null,
  filed jsonb,
  former_names text[] not null,
  rules jsonb not null,
  is_unverified boolean not null
);

-- One with no person is a sign-up that waits for a manager.
create table consents (
  id bigint generated always as identity primary key,
  person_id text references people,
  name text not null,
  number text not null,
  means text not null,
  wording text not null,
  at timestamptz not null,
  recorded_by text
);
