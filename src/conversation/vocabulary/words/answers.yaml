# What people say to a page, an offer or a call-out. ../meanings.ts says what each heading means, and
# ../notation.ts how to read a line. Case, accents, apostrophes, hyphens and spaces do not count.

fragments:
  can't: (can't|cannot|can not|couldn't|won't|will not|unable to|not able to|won't be able to|will not be able to|not (gonna|going to) [be able to])
  it: (it|this|that|this one|that one|the call|the order|the offer|the assignment)
  I'm: (i'm|i am|we're|we are)
  heading: (heading|headed|rolling|going|coming|driving)
  station: (station|sta|firehouse|cache|shop|hall|office|center|work center)

ack: >
  ack, acked, ack'd, acks, ackd, acknowledge, acknowledged, acknowledging, aknowledge, aknowledged,
  (copy|copied|roger|rodger|rgr|rog|cpy|cp) [that|all|it|the page|page|last|direct], copies, (good|solid) copy,
  10-4 [that], 10.4, 10/4, ten four, ten 4, 10 four, 10-fer,
  ok, okay, okey, oki, okie, okie dokie, okey dokey, k, kay, mkay, alright, all right, aight,
  (got|have|i've got|we've got|i have) (it|that|this|the page|the message|the msg|the text), got ya, gotcha, gotchu,
  [page|message|msg|text] (received|recieved|rcvd|recvd|rec'd), understood, noted, heard, heard that, wilco, will advise,
  loud and clear, lima charlie, 5 by 5, sounds good, sounds great, very good, cool, perfect, great,
  no (problem|prob|probs|worries|sweat), not a problem, np,
  👍, 👌, 🫡, 🤙, 👊, ✅, ✔, ☑, 🆗, thumbs up, thumb up, thumb,
  (do|fdo|duty officer) (copies|copy), got (this one|the call|your page|your text|your message), (saw|seen|read) it, (i'm|i am) aware, aware,
  ten-4, 10-4 good buddy, copy copy, copy all that, rgr rgr, k thx, okee dokee, okeydoke, roger roger, roger wilco, right on, good deal, all good, ok cool, 💯, 🖒

"yes": >
  yes, y, ya, yah, yea, yeah, yeh, ye, yep, yup, yip, yessir, yes sir, yes ma'am, yessum, aye, aye aye,
  affirm, affirmative, afirm, affirmed, a-firm, sure, sure thing, for sure, sure can, you bet, you betcha, you got it,
  absolutely, definitely, certainly, of course, (hell|heck) (yes|yeah), will do, can do, (i|we) (can|will), can do (it|that),
  (i|we) can do (it|that), (i'll|we'll) do it, (happy|glad) to [help|go], good to go, let's (go|do it|roll),
  yes please, yep yep, yuppers, yas, yess, yeppers, mhm, uh huh, indeed, that's affirm, that's (affirmative|a yes), it's a (yes|go), that works, works for (me|us),
  gladly, will (do it|help), (i'd|we'd) (love|be happy|be glad) to, why not, bet

confirmed: >
  confirm, confirmed, confirming, correct, that's (correct|right), (list|that) is (correct|right), looks (good|right)

contact: >
  [have|got|made|established] (positive|pos|good) [radio] (comms|coms|comm|commo|contact|communication|communications),
  (have|got|made|established) [radio] (comms|coms|commo|contact), in [radio] contact,
  [radio] (contact|comms|coms|commo|check) [is|are] (confirmed|made|established|good|positive|complete)

no-contact: >
  (no|negative|lost|bad) [radio] (comms|coms|commo|contact), no joy

coming: >
  on it, all over it, [i'll|we'll|will|i will|we will|can|i can|we can] be (there|in|right there|right in|right over) [soon|shortly|asap|in a few|in a bit],
  [i'll|we'll|will|i will|we will|can|i can|we can] (respond|come|come in|go|roll|make it|head (in|out|over|up|that way)),
  (will|i'll|we'll) be (responding|en route|on my way|on the way|heading (in|out|over|up)),
  (will|i'll|we'll|can) (handle|cover|check|take care of) <it>, (will|i'll|we'll|can) (handle|cover), (will|i'll|we'll|going to|gonna) (check it out|take a look|go look|investigate),
  coming, comin, going, heading, headed, <heading> (in|out|over|up|there|that way|your way|up there|over there|out there),
  (leaving|leavin) (now|shortly|soon|the office|work|home|the house), (walking|heading|headed) out the door, out the door, (gearing|loading|saddling) up,
  getting (dressed|ready), (grabbing|getting) [my] (boots|gear|keys|bag|pack), sending, (will|i'll|we'll) send, (i|we) (got|have) it covered, see you (there|soon),
  (en route|in route|responding|on my way|on the way|omw|<heading>) [in] to [the] <station>, almost there, 🚒, 🏃,
  see you, see ya, (on my way|on the way|on our way|omw|en route) (in|up|over|out|there|up there|over there|out there|that way|to you),
  (i'm|i am|we're|we are) on this [one], i'll (get|grab) (it|this|this one), (handling|checking) (it|this|it out), (going|heading|headed) to (check|look|take a look|check it out),
  (in|getting in|jumping in|hopping in) (the|my) (truck|car|rig), (starting|started) (that way|in|up there), (rolling|heading|headed) (now|soon|shortly),
  (i'll|we'll|will) (head|start|roll) (there|up there|over there|your way), (i'll|will) be (up|over|out there|up there), pulling (in|out|up), inbound, (just|now) leaving, en route shortly

accept: >
  accept, accepted, accepts, accepting, (will|we'll|i'll|can|happy to|glad to|would like to|we'd like to) (accept|fill|take) [<it>],
  (take|taking|filling|fill) <it>, (we|i) want <it>, (can|will|we'll) (go|send|staff <it>|do it|roll), sending, send (it|us),
  (show|mark) (us|it) [as] (filled|accepted|going), filled, (put|mark) us down [for <it>], send (the|over the) (order|resource order), sign us up, count us in, we're in, we are in, we're good to go,
  (we're|we are) going, (we have|we've got|we got) a crew,
  (we'll|we will|we can) (cover|handle|do) <it>, we (got|have) (it covered|this one), we're (on it|on board|up for it|game|a go|taking it), we are (on board|a go|taking it),
  (we'll|we will|we can) (respond|mobilize|send it|send one|send a crew|send the engine), (put|mark|show) us (in|on it), sign us on, book (it|us), assign (it to us|us), i'll take it

available: >
  available, avail, avbl, avl, (i'm|i am) (in|free|down|game), in, (count|put|mark) me (in|down), sign me up,
  can (work|help|cover|staff), (i'll|will) (work|cover|take the shift), ready, ready to (go|roll),
  free, (i'm|i am) good to go, good for it, (add|show) me [available], (i'll|will|can) (take|grab) (a|the) (spot|shift), can come in, count on me

"no": >
  no, n, nope, nah, naw, nay, neg, negative, negatory, no sir, no ma'am, no way, afraid not, 👎, ❌, ✖, 🚫, ⛔, 🙅, thumbs down,
  no no, nope nope, nuh uh, no dice, no chance, not a chance, hell no, heck no, hard no, that's (a negative|negative), i wish

unable: >
  unable, unable to, unavailable, unavail, unavbl, n/a, not (available|avail|able|responding|coming|coming in|going|en route|making it), no longer (available|avail|able),
  <can't>, <can't> (respond|go|come|come in|roll|attend|assist|help|cover|work|leave|get away|get there|get out|get in|be there|make it in|swing it|accept|fill|staff),
  <can't> (make|take|do|fill|staff|accept|cover|respond to) <it>, <can't> be (responding|coming|going|available), no can do, no go, (it's|that's) a no [go],
  count (me|us) out, <I'm> out, not (me|us|today|tonight|this time|this one|this trip), (sit|sitting) (this one|it) out,
  [will|i'll|we'll|gonna|going to|gotta|have to|must|need to|(will|we'll|i'll|gonna|going to) have to] (pass|decline) [<it>|on <it>],
  passing, declined, declines, declining, [have to|gonna|will] (turn|turning) (it|this|this one) down, already committed, skip [us|me], pass us, utf,
  (go|move) [on] to [the] next [agency|department|one], (find|get|send|try|call|need) (someone|somebody) else,
  <can't> (spare|swing|support|commit|do|do that|help you|help out|respond today|get free|get off|break away) [<it>|one|anyone], not (happening|gonna happen|possible|an option|able to|for us|for me|on this one|this week|this round),
  (will|i'll|we'll|gonna|going to|have to) (skip|sit out) [<it>], sitting out, (taking|take) a pass, hard pass, (give|offer|pass) it to (the next|someone else) [agency|department|one],
  (go|move) down the list, unavail today, un able, reject, rejected, deny, (we|i) (can't|cannot) commit, leave (me|us) out, page (the|my) backup, (call|try|get|use) (the|my) backup

reason: >
  out of (town|state|the state|area|the area|county|the county|district|the district|country|the country), oot,
  on (vacation|vaca|vacay|holiday|leave|annual|annual leave|sick leave|pto|fmla|light duty|r and r|rnr|a roll|assignment|an assignment|a detail|deployment),
  [out|home|off] sick, (i'm|i am) ill, been drinking, drinking, had (a few|a couple|some) [beers|drinks], had (a beer|beers|drinks),
  (on|at|en route to|responding to|committed to|tied up on|working) (another|a different) (fire|call|incident|assignment), tied up, timed out [on hours], out of hours,
  too far [out|away], (i'm|i am) away, deployed, (have|got|i've got|have got|watching|with|home with) (the|my) kids, no (sitter|babysitter|childcare|daycare|ride), sick kid, kid is sick,
  [home|down|out] with (the flu|covid|a cold|a fever), (have|got|i've got) (the flu|covid|a cold|a fever), on (the ir|workers comp|medical leave|injury leave|maternity leave|paternity leave),
  [out] (camping|hunting|fishing|traveling|travelling), not in (town|the area|state|the state), away from (home|town), at (a wedding|a funeral),
  (had|i've had) (a drink|too many|a few too many), (been|i've been) at the bar, babysitting, on (a fire|fire) assignment

off-duty: >
  off duty, (i'm|i am) off, off today, [on] [my] (day|days) off, not (on duty|on today|working), not (the|your) (fdo|duty officer), (don't|do not) have the duty

on-duty: >
  [already] on (shift|duty), [stuck] at work, at my other job, working my other job

regret: >
  sorry, so sorry, sry, srry, apologies, my apologies, unfortunately, sadly, but, though, tho, anyway, anyways, after all, tonight, this (time|one|week|weekend|round|trip),
  [maybe] next time, good luck, keep us (in mind|on the list), busy, working, on a (fire|call|run|medical), in (a meeting|class|court|training), at the (doctor|dentist|hospital),
  family (thing|stuff|event|obligation|obligations|commitment), [have] plans, wrong number, red flag [here|warning], holding [everything|for local], 😞, 😔, 😢, 😕,
  (try|ask|catch|get) (us|me) next time, (hope|hopefully) next time, wish (i|we) could, (too|way too) busy, red flag (at home|day|conditions), (high|extreme) fire danger, (local|high) (fire activity|call volume),
  (keeping|holding) (it|the engine|resources|everyone|everything) (home|local|in district), at the moment, for this one, bummer, ugh

adding: >
  adding [extra|additional] [staffing], (will|we'll) add [staffing], upstaffing, staffing up

not-adding: >
  none, not adding [any] [extra|additional] [staffing], no (extra|additional) [staffing], normal staffing, no (change|changes)

all-back: >
  (all|everyone|everybody) [resources|units|crews] [is|are] (back|in|home|accounted for|[back] (in quarters|at station|in station))

remark: >
  (roster|manifest|names|crew list|crew|details) (to follow|to come|coming|on the way|shortly), (will|i'll|we'll) send [the|a] (roster|manifest|names|crew list) [shortly|soon],
  crew of #, # (people|personnel|pax|person crew|on board|firefighters), with (#|a crew|crew), fully staffed, no backfill (needed|required), (don't|do not) need backfill,
  (no|not seeing|don't see|can't see|cannot see) [any] (smoke|column|flames|anything) [showing|visible|found|seen] [yet], nothing (showing|visible|found) [yet], smoke (showing|visible|in sight), [have] eyes on [it|the smoke],
  from (home|town|the house|my house|quarters|station|the station|the office|work), in (my|a) pov, pov, code (2|3), asap, right away,
  (will|i'll|we'll) (call|radio|update|check in) [you|dispatch] [when|once] [on scene|i get there|we get there|i arrive], with [my|our] (gear|ppe|crew|module), can handle, calling [you|in],
  (one|two|an|a|#) [extra|additional|more] (engine|engines|tender|tenders|patrol|patrols),
  and crew, (will|i'll|we'll) (call|text|radio) (in|you|shortly|in a few|from the road), (will|i'll|we'll) keep you (posted|updated|advised),
  (roster|manifest) [to follow] (in a few|soon|by email), (getting|putting) (a roster|the roster|names) together,
  size up (to follow|coming|shortly),
  (not on|off) [the] (forest|our ground|federal), on private [land|ground], (county|the county|locals|the locals) (has|have|is handling|are handling|is on|are on) it,
  [sending|activating|starting] [the|an] everbridge [page|message], (paging|notifying|calling|activating) [out] the (team|imt)
