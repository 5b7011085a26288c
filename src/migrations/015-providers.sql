alter table deliveries
  add column provider text,
  add column barred text[] not null default '{}',
  add column refuted integer not null default 0;
create index deliveries_texts on deliveries (provider_id) where channel = 'sms' and provider_id is not null;

-- The far end of a large page now ranks between announcements and routine messages.
update deliveries set rank = 4 where rank = 3;

alter table opt_outs add column provider text, add column extent text not null default 'all';

create table outages (
  provider text primary key,
  reason text not null,
  notice_id uuid,
  rests_until timestamptz not null
);
