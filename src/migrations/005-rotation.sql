create table orders (
  id uuid primary key,
  code integer not null unique,
  request_key text not null,
  request_number text not null,
  incident text not null,
  kind text not null,
  type text,
  scope text not null,
  backfill text not null,
  agency_id text,
  named_resource_id text,
  details jsonb not null,
  state text not null,
  backfill_asked boolean not null default false,
  fillable_with_backfill boolean not null default false,
  entered_at timestamptz not null
);
create unique index orders_request on orders (request_key) where state <> 'cancelled';
create index orders_offering on orders (code) where state = 'offering';

-- Each time that an order came to an agency. A list's position is worked out from these rows and stored nowhere.
create table turns (
  id bigint generated always as identity primary key,
  order_id uuid not null references orders,
  unit_id text not null,
  list text,
  lap integer not null,
  place integer not null,
  state text not null,
  obstacle text,
  resource_id text,
  page_id uuid unique references pages,
  code integer unique,
  unreached boolean not null default false,
  answered_by text,
  opened_at timestamptz not null,
  due_at timestamptz,
  closed_at timestamptz
);
create index turns_order on turns (order_id);
create index turns_list on turns (list, lap);
create unique index turns_one_holder on turns (order_id) where state in ('held', 'offered', 'accepted', 'completed');
create unique index turns_one_booking on turns (resource_id) where state in ('held', 'offered', 'accepted');

create table order_events (
  id bigint generated always as identity primary key,
  order_id uuid not null references orders,
  unit_id text,
  event text not null,
  text text not null,
  by_name text not null,
  at timestamptz not null
);
create index order_events_order on order_events (order_id);

create table assignments (
  turn_id bigint primary key references turns,
  stage text not null,
  roster jsonb not null,
  travel text,
  roster_due_at timestamptz not null,
  departed_at timestamptz,
  tour_began_at timestamptz,
  extended_by_ms bigint not null default 0
);

create table ratings (
  id bigint generated always as identity primary key,
  turn_id bigint not null references turns,
  due_at timestamptz not null,
  received_at timestamptz
);

create table agency_records (
  id bigint generated always as identity primary key,
  unit_id text not null,
  kind text not null,
  violation boolean not null,
  until timestamptz,
  note text not null,
  by_name text not null,
  at timestamptz not null
);

-- The state's request for mutual aid, while there is one.
create table mutual_aid (
  hours integer not null,
  asked_at timestamptz not null,
  availability_before jsonb not null,
  answered jsonb not null
);
