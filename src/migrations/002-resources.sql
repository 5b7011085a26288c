-- A resource has no row until something is said of it.
create table resource_states (
  resource_id text primary key,
  status text not null default 'available',
  place text,
  since timestamptz,
  away boolean not null default false,
  handed_over boolean not null default false,
  report_id uuid references pages,
  recommended_by uuid references pages,
  availability text
);

create table duty_officers (
  unit_id text primary key,
  person_id text not null,
  named_at timestamptz not null
);

-- Always one row.
create table desk (
  out_since timestamptz,
  on_call_id text
);
insert into desk default values;
