# What people say of a resource.

fragments:
  home: "[the] (station|sta|quarters|qtrs|qrts|base|barn|house|home)"
  heading: (en route|in route|on route|enrt|heading|headed|rolling|responding|going|driving|coming|on the way|on our way|on my way|on its way)
  scene: "[the] (scene|incident|fire|call)"

dispatched: >
  dispatched, assigned, committed, toned out

en-route: >
  [already] (en route|in route|on route), enrt, enr, en rte, ert, e/r, enrout, enroot, inrt, [already] responding, resp, [already] rolling, [already] on (the|our|my|its) way, omw, otw, oow,
  under way, (heading|headed|rolling) (out|over|up|there|that way), (left|leaving|departed|departing) [the] (station|quarters|barn), 10-76, wheels rolling

on-scene: >
  [arrived|arriving] (on|at) [the] (scene|site), on seen, on scn, on location, o/s, arrived, at the (fire|incident), on incident, 10-97,
  made it to the (fire|scene), pulling on scene

returning: >
  returning [back] [[to] <home>], <heading> back [[to] <home>], <heading> [to] <home>, rtb, rtq, rts, released, homeward bound, 10-19

in-quarters: >
  [back] (in|at) <home>, quarters, qtrs, home, back home, aiq, (arrived|returned) back, (arrived|returned) [back] [at|in|to] <home>,
  parked (at|in) <home>, (in|back in) house, in the bay

in-service: >
  [back] in (service|svc|srvc), returned to service, (full|refilled|fueled) and (available|in service), back available, (clear|cleared) [[of|from] <scene>], 10-8, aor, no longer (oos|out of service|down), back (up|on line), up and running,
  fixed, repaired, staffed, will be working [in], (is|are) working in, patrolling, on patrol,
  back in business, (ready|available) for (calls|assignment|the next one), back in the game, good to go, ready to (go|roll),
  working in, will be in, (will be|is|are) (patrolling|covering|posted|staged) [in|at]

out-of-service: >
  out of (service|svc|srvc), oos, not (available|avail|in service|staffed), no longer (available|in service), unavailable, unavail, (broke|broken) down, off duty, unstaffed, 10-7

fault: >
  down, broken, broke, dead, in the shop,
  [our|the] (engine|truck|rig|tender|engine's|truck's|rig's) [is] (down|broken|broke|broke down|dead|in the shop|out of service|oos|committed|unavailable),
  down for (repairs|repair|maintenance|service), mechanical [issue|issues|problem],
  [a] (flat|blown) (tire|motor|engine), [a] flat, [a] dead battery, bad pump, won't start,
  (no|don't have|do not have|can't get|can't find) [a|an|enough|any|the] (crew|staff|staffing|people|personnel|bodies|driver|engb|engine boss|boss|engine|engines) [available],
  short (staffed|handed|on people|on staff|on staffing), understaffed, (nobody|no one|none|nothing) available,
  out for (repairs|maintenance|service), (needs|need) a tow, getting (repaired|fixed|serviced), at the shop, off line, [a] (bad|broken|dead) (pump|radio|starter|alternator), pump (is down|down|failure|issue|issues)

place: >
  (on|by) [the] (radio|air|portable|pager|cell|phone), in [the|our] (district|area), training, drill, live (fire|burn) [training], no name,
  (station|sta|stn|fire station) #

destination: >
  <scene>, [the] (smoke|report|smoke report|page|area|location), (station|sta|stn|fire station) #

show: >
  show, mark, put, status

level: >
  national, nationally, nationwide, nat'l, gacc, state, statewide, local, locally
