alter table deliveries add column follows uuid;
create index deliveries_following on deliveries (follows) where follows is not null and state = 'queued';

alter table desk add column shifts jsonb not null default '[]';

-- A call-out is chased until it has as many as it needs.
update pages set content = content || jsonb_build_object('needed', needed)
from call_outs where page_id = pages.id and needed > 1;

-- `heard_at` is the last word of a resource, or when it was held. A recommendation used to lapse after an hour.
alter table resource_states add column heard_at timestamptz, add column is_checked boolean not null default false;
update resource_states set recommended_by = null
where recommended_by in (select id from pages where created_at < now() - interval '1 hour' or closed_at is not null);
update resource_states set heard_at = coalesce((select created_at from pages where id = recommended_by), since);

-- A night contact is remembered after the center has taken it back, in case the center goes out again.
alter table night_contacts add column returned_at timestamptz;
