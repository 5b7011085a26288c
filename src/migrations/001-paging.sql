-- Reply codes only ever count up, so none is used twice.
create sequence reply_codes as integer start 1001;

create table pages (
  id uuid primary key,
  code integer unique,
  kind text not null,
  priority text not null,
  title text not null,
  content jsonb not null,
  sender_id text,
  sender_name text not null,
  duty_officers jsonb not null,
  about uuid references pages,
  secret text not null,
  created_at timestamptz not null,
  escalated_at timestamptz,
  closed_at timestamptz
);
create index pages_created on pages (created_at);
create index pages_about on pages (about) where about is not null;

create table deliveries (
  id bigint generated always as identity primary key,
  page_id uuid not null references pages on delete cascade,
  recipient_kind text not null,
  recipient_id text not null,
  recipient_name text not null,
  channel text not null,
  address text not null,
  rank smallint not null,
  segments smallint not null,
  state text not null,
  reason text,
  note text,
  revises text,
  provider_id text,
  attempts integer not null default 0,
  doubts integer not null default 0,
  unwanted boolean not null default false,
  report text,
  created_at timestamptz not null,
  due_at timestamptz not null,
  expires_at timestamptz not null,
  lease_until timestamptz,
  sent_at timestamptz,
  check_at timestamptz
);
create index deliveries_page on deliveries (page_id);
create index deliveries_queued on deliveries (channel, rank, id) where state = 'queued';
create index deliveries_sending on deliveries (channel) where state = 'sending';
create index deliveries_unconfirmed on deliveries (check_at) where state = 'sent' and check_at is not null;
create index deliveries_unreported on deliveries (report) where report in ('now', 'digest');

create table lanes (
  channel text primary key,
  clear_at timestamptz not null default 'epoch',
  turn bigint not null default 0
);
insert into lanes (channel) values ('sms'), ('voice'), ('slack'), ('discord'), ('email');

create table answers (
  page_id uuid not null references pages on delete cascade,
  person_id text not null,
  person_name text not null,
  verdict text not null,
  note text,
  by_id text not null,
  by_name text not null,
  via text not null,
  at timestamptz not null,
  primary key (page_id, person_id)
);

create table opt_outs (
  number text primary key,
  at timestamptz not null
);

create table deadlines (
  kind text not null,
  key text not null,
  due_at timestamptz not null,
  retry_at timestamptz,
  primary key (kind, key)
);
create index deadlines_due on deadlines (due_at);

create table requests (
  key text primary key,
  fingerprint text not null,
  answer json not null,
  at timestamptz not null
);
create index requests_at on requests (at);

create table log (
  id bigint generated always as identity primary key,
  at timestamptz not null,
  actor_id text not null,
  actor_name text not null,
  via text not null,
  event text not null,
  subject text,
  text text not null
);
create index log_subject on log (subject) where subject is not null;
create index log_actor on log (actor_id, at);
