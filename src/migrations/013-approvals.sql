-- What a person must decide about a filled order. Who decided, and when, is in the order's timeline.
create table approvals (
  turn_id bigint not null references turns,
  subject text not null,
  state text not null,
  primary key (turn_id, subject)
);

-- An agency-specific order for any of the units that share this agency.
alter table orders add column agency_name text;

-- The agencies whose last word on a request for mutual aid is no.
alter table mutual_aid add column declined jsonb not null default '[]';
