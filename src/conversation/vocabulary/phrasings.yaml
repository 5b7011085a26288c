# Other ways to say a command. Under each command are whole texts, or whole clauses, that mean it.
# {text} is any words, and {clause} is any after a comma. {name} is words that Toneout does not know.
# Any other {slot} is words of that meaning. In the command, {typed} is the last slot as it was written.

status all back:
  - "{all-back}"
status {resource} on scene:
  - "{on-scene} {resource}"
status {resource} in quarters:
  - "{in-quarters} {resource}"
status {resource} out of service:
  - "{out-of-service} {resource}"

fdo:
  - "(who|who's|whos) [is|has] [the] (fdo|duty officer|on duty|duty) [now|today]"

avail {resource} {level}:
  - "[status|show|mark|put] {resource} [is|are|as] [now] (available|avail) [for|in] {level} [assignment|assignments|orders] [only]"
  - "[status|show|mark|put] {resource} [is|are|as] [now] {level} [available|avail|only]"
  - "available {resource} {level}"
avail {level}:
  - "[we|we're|we are] available [for] {level} [assignment|assignments|orders]"

send {resource} {code}:
  - "(add|dispatch|start|roll|tone out) {resource} (to|on|for) {code}"
release {resource} {code}:
  - "(cancel|cancelling|canceling|stand down|releasing|turn around) {resource} [[from|on|for] {code}] [not needed]"

wake {text}:
  - "[i|we] need (dispatch|the center|center) (open|opened|staffed|in service|back in service) [{text}]"
  - "(open|open up) (dispatch|the center) [{text}]"
  - "[i|we] need a dispatcher [(in|on|for) {text}]"

take command {code}:
  - "[i|i'm|i am|i'll|i will] (have|got|taking|assuming|assume|establishing|establish|take) (command|ic) [[of|on] {code}]"
  - "(i'm|i am) [the] ic [[of|on] {code}]"
take command {incident} as {typed}:
  - "[i|i'm|i am|i'll|i will] (have|taking|assuming|assume|establishing|establish) {incident} (command|ic)"
take command as {name}:
  - "[i|i'm|i am|i'll|i will] (assuming|assume|establishing|establish) {name} (command|ic)"
take command {incident}:
  - "[i|i'm|i am|i'll|i will] (have|taking|assuming|assume|take) (command|ic) (of|on) [the] {incident}"

law evacuation {text}:
  - "[i|we] (need|request|requesting|start|order) [an] (evac|evacs|evacuation|evacuations) [(on|at|for|in|of|along) {text}]"
law cancel evacuation {text}:
  - "(cancel|lift) [the] (evac|evacs|evacuation|evacuations) [(on|at|for|in|of|along) {text}]"
law road closure {text}:
  - "[i|we] (need|request|requesting) [a] road (closure|closures) [(on|at|for|in|of|along) {text}]"
striketeam {number} {code}:
  - "[i|we] (need|request|requesting|order|send) [a|one|{number}] strike (team|teams) [(for|on|to) {code}]"
lrc {code} {clause}:
  - "[i|we] (page|need|request|order|call|call out) [the|an|a] (lrc|[local] resource coordinator) [(for|on) {code}] [{clause}]"
lrc {code} cancel:
  - "(cancel|stand down) [the|an|a] (lrc|[local] resource coordinator) [(for|on) {code}]"
imt {code} {clause}:
  - "[i|we] (page|need|request|order|call|call out) [the|an|a] (imt [3]|type (3|three|iii) (team|imt)) [(for|on) {code}] [{clause}]"
imt {code} cancel:
  - "(cancel|stand down) [the|an|a] (imt [3]|type (3|three|iii) (team|imt)) [(for|on) {code}]"
taskforce {code} {clause}:
  - "[i|we] (page|need|request|order|call|call out) [the|a] [wildland] task force [(for|on) {code}] [{clause}]"
taskforce {code} cancel:
  - "(cancel|stand down) [the|a] [wildland] task force [(for|on) {code}]"
wildlandteam {code} {clause}:
  - "[i|we] (page|need|request|order|call|call out) [the|a] wildland team [(for|on) {code}] [{clause}]"
wildlandteam {code} cancel:
  - "(cancel|stand down) [the|a] wildland team [(for|on) {code}]"

close {code} false alarm:
  - "(confirm|confirmed) [{code}] false alarm"
recall over:
  - "(cancel|end|stop) [the] recall"

tick {step}:
  - "{step} [is|are] (done|complete|completed|entered|made)"
mode {weather-zone} {mode} {until}:
  - "{mode} [warning|mode] [for|in|on] {weather-zone} [{until}]"
  - "{weather-zone} [to] {mode} [{until}]"
