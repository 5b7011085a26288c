create table messages (
  id bigint generated always as identity primary key,
  key text unique,
  at timestamptz not null,
  taken_at timestamptz not null,
  via text not null,
  address text not null,
  sender text not null,
  sender_name text not null,
  person_id text,
  text text not null,
  outcome text not null,
  reply jsonb,
  why text not null,
  urgency text,
  is_gathered boolean not null,
  page_id uuid references pages on delete set null,
  done_at timestamptz,
  done_by text,
  answer text
);
create index messages_sender on messages (sender, id);
create index messages_taken on messages (taken_at);
create index messages_open on messages (id) where outcome = 'passed-on' and done_at is null;
create index messages_unlisted on messages (id) where outcome = 'unlisted';
create index messages_gathered on messages (id) where is_gathered;
create index messages_page on messages (page_id) where page_id is not null;

-- Always one row. An installation that is being upgraded has taken the texts up to its last line of log.
create table text_checks (
  began_at timestamptz,
  checked_at timestamptz,
  is_restored boolean not null default false
);
insert into text_checks (began_at) select max(at) + interval '5 seconds' from log;

-- A digest of each smoke report that was typed in a text or in chat.
create table typed_reports (
  page_id uuid primary key references pages on delete cascade,
  digest text not null
);
create index typed_reports_digest on typed_reports (digest);
