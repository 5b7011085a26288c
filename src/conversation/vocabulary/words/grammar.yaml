# The words around an answer or a status.

fragments:
  day: (monday|mon|tuesday|tue|tues|wednesday|wed|thursday|thu|thur|thurs|friday|fri|saturday|sat|sunday|sun)
  phone: (iphone|ipad|android|phone|smartphone|mobile|cell|blackberry|galaxy|pixel|samsung|motorola|verizon|at and t|t-mobile|sprint|us cellular|apple watch|watch|car|truck)

thanks: >
  (thanks|thank you|thank u|thankyou|thx|thnx|thanx|tnx|tks|thks|ty) [much|so much|very much|a lot|again|all|guys] [for (the (call|offer|page|heads up|update|opportunity|info)|asking|calling|thinking of us|letting (me|us) know)],
  (appreciate|appreciated) [it|the (call|offer)], much appreciated, [muchas] gracias, 🙏

courtesy: >
  cheers, regards, best regards, respectfully, sincerely, v/r,
  sir, ma'am, dispatch, chief, cap, captain, boss, guys, hi, hey, hello, [good] morning, good (afternoon|evening|night), please, pls, plz,
  [sorry] just (saw|got|seeing) (this|it|the page), sorry for the (delay|late reply), (be|stay) safe, have a good (one|night|day),
  🔥, 💪, 🙂, 😊, 😀, 😁, 😎, ❤, 🚨,
  man, dude, brother, bro, buddy, bud, y'all, folks, you too, 👏, 🤘, 😃, 😄, ☺

filler: >
  i, i'm, i am, we, we're, we are, and, now, right now, today, just, also, still, currently, at this time, for the day, for today, reply, offer, order, code, number,
  (is|are) (needed|requested|established|signed|in place), of authority,
  there

signature: >
  sent (from|via|using|with|on) [my|the|a] <phone>, sent from [yahoo] mail [for (iphone|android|windows)], get outlook for (ios|android), sent with siri,
  (samsung|galaxy) [galaxy] [s #|note #|a #] [ultra|plus] [# g], [wireless] [# g] [lte] (smartphone|device), an at and t [# g] [lte] smartphone,
  [please] (excuse|pardon|forgive) [any|the|my] (typos|brevity)

every: >
  all, both, all of them, both of them, (both|all) pages

verb: >
  is, are, was, were, has, have, had, will be, has been, we were

to: >
  to, at, in, for, on, toward, towards, with, w, covering

from: >
  from, out of

article: >
  the, a, an, my, our, your, that

pronoun: >
  me, us

negation: >
  not, no, never, isn't, aren't, wasn't, hasn't, haven't, don't, doesn't, didn't, can't, cannot, won't, wouldn't, but, except, minus, without, denied, not needed, no longer [needed]

later: >
  [on|next|this] <day>, tomorrow, tomorow, tmrw, tmr, tmw, tomoz, tonight, tonite, later, soon, shortly, in a (bit|few|while|sec|minute|min), momentarily,
  next (week|shift|month|tour|set), this (afternoon|evening|weekend), in the (morning|am|afternoon|evening), weekend, after, afterwards, before, yet, not yet, not done [yet], almost, nearly, about to, starting, eventually

until: >
  until, till, til, thru, through, for the (night|rest of the day|shift|week|weekend)

condition: >
  if, unless, provided, providing, assuming, as long as, so long as, pending, depends, depending, subject to, contingent, when, once, only, awaiting, waiting, wait,
  maybe, might, may, possibly, probably, prob, likely, perhaps, hopefully, should, would, could, think, tentative, tentatively, (will|i'll|we'll|can|gonna|going to) try, trying, not sure, unsure, idk, tbd, for now,
  standby, stand by, on standby, standing by, hold on, hang on, checking, let me, need approval, needs approval, need backfill, last resort, or not,
  as soon as, in case, (need|have|got) to (confirm|check|ask|verify), gotta (confirm|check|ask),
  nvm, never mind, disregard, scratch that, wrong, mistake, meant, jk, actually, instead, 🤔, 🤷, 🤞

proviso: >
  if, unless, when, once, provided, providing, assuming, as long as, so long as, as soon as, in case, pending, depending, subject to, contingent

ongoing: >
  so far, (still|will keep|keep|continuing|will continue) (looking|searching|checking), (continuing|will continue) [to|the] (look|search), (hiking|walking) in

unreached: >
  no (answer|response|reply), (not|isn't) (answering|picking up), (didn't|did not|doesn't|won't) (answer|pick up), [left|went to|got] [a] (voicemail|vm), left [a] (message|msg),
  (can't|cannot|couldn't|could not|unable to) (reach|raise|get) (him|her|them)

unsettled: >
  [is|was|has] not [been] (approved|authorized|confirmed|signed|filled|decided|official|sure) yet, not yet (approved|authorized|confirmed|signed|filled|decided|official),
  not (confirmed|signed|decided|official), unconfirmed, (still|keep|will keep) (trying|calling|paging), still to do, will (do|try again|call back|retry), effective

foreseen: >
  expected, possible, forecast, planned, proposed, requested, delayed, postponed, watch, (late|early) (tonight|tomorrow)

called-off: >
  [is|was|has been] (cancelled|canceled|lifted|withdrawn|revoked|rescinded|denied), cancel, called off, not (needed|approved), no longer needed,
  hold off, (stand|stood) down, released, [can] go home

over: >
  [warning] [is|was|has|has been] (cancelled|canceled|cancel|lifted|expired|ended|over|off|done|complete|completed|finished|closed)

question: >
  (location|name|number|size|status) (please|pls)

other: >
  (i'm|i am|we're|we are) (ok|okay|good|fine|alright|cool|great), (no|negative|bad|did not|didn't|don't|do not|can't|cannot|unable to) copy, say again, 10-9, 10-6, 10-22,
  (unable to|can't|cannot) (locate|find|reach|raise|read|open|talk|hear|tell), of, that, to (hear|know|see), already, just (got|arrived|left|called|showed),
  out of (quarters|the barn|the station), out of [the] (service area|coverage|range), out of (cell|phone|radio) (service|range|coverage), out of service for (cell|phone)

retraction: >
  nvm, never mind, disregard, scratch that, cancel that, (changed|change of) [my] (mind|plans), take that back, my mistake, (turning|turned|have to turn|had to turn) (around|back)

need: >
  need, needed, needs, want, request, requesting, a, an, one, two, three, four, five, six, type, full, everyone, everybody, all hands, (a|b|c) shift, off duty,
  engine, engines, crew, crews, tender, tenders, dozer, dozers, overhead, firefighter, firefighters, staff, staffing, personnel, officer, officers, engineers,
  (one|two|an|a|#) [extra|additional|more] (engine|engines|tender|tenders|patrol|patrols), # (people|personnel|firefighters)
