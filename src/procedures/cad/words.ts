// The words that counties write, as parts of patterns that ignore letter case.

/** Matches any of a list that is parted by spaces. An underscore stands for a space, a hyphen or nothing. */
export function anyOf(list: string): string {
  return `(?:${list.trim().split(/\s+/).join("|").replaceAll("_", "[ -]?")})`;
}

export function literal(text: string): string {
  return text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
}

/** Finds any of these as a whole word. */
export function wordPattern(...lists: string[]): RegExp {
  return new RegExp(`(?<!\\p{L})(?:${lists.join("|")})(?!\\p{L})`, "iu");
}

export const STREET_TYPE = anyOf(`
  rd road st street ave? avenue dr drive ln lane way blvd boulevard ct court cir circle pl place trl trail
  hwy highway pkwy parkway ter terrace loop cyn canyon gulch grade`);

/** Followed by its number. */
export const ROUTE = anyOf("hwy highway i us sh sr cr wcr rd road rte? route fr fsr mm mp mile_?post mile_marker");

export const MEASURE = anyOf("mi miles? ac acres? ft feet foot yds? yards? meters? gal gallons? hrs hours");

/** What the second word of a place's name is apt to be. */
export const LANDFORM = anyOf(`
  creek river lake reservoir res dam springs? valley ridge peak mtn mountain mesa butte pass park meadows?
  ranch farm estates heights campground trailhead school gate hills? woods? rocks?`);

/** What burns in a wildland fire, or names one, and is seldom said of anything else. */
export const WILDLAND = anyOf(`
  wild_?(?:land|fire)s? wldl?nd wui brsh grs brush\\p{L}* grass(?:fire|land|es)? veg vegetation vegfire timber weeds? ground_cover
  cheat_?grass sage_?brush chaparral stubble slash duff lightning red_flag acres
  (?:forest|range|field|ground|outside|outdoor|tree|crop|ditch|spot|prairie|camp|bon)_fires?
  (?:control(?:led)?|prescribed|rx|ag|open|illegal|escaped|unattended)_burn\\p{L}*
  smoke_(?:rep|inv|check|chk|sight|column|plume)\\p{L}* (?:column|plume)_of_smoke smoke_in_(?:the_)?area`);

/** What may burn in one, but is also in the names of places and in other calls. */
export const FUEL = anyOf(`
  forest trees? pines? junipers? sage scrub bush(?:es)? shrubs? leaves mulch hay(?:_?stack)? crops? fields? pasture meadow
  ditch hill(?:side)?s? ridge slope mountain(?:side)? canyon woods acre roadside median vacant_lot open_space outside outdoors?`);

export const BURNING = anyOf("fires? smoke smk smoking flames? burn burning smou?ldering ablaze");

/** The calls that are not of a wildland fire. */
export const OTHER_CALL = anyOf(`
  alarm detector medical med ems als bls sick falls? injury injured pain breathing seizure stroke cardiac overdose
  unconscious mva mvc crash accident collision traffic rescue assist hazmat gas leak odor structure vehicle
  chimney dumpster standby transfer test`);

/** How a note goes on after the name of whoever called. */
export const SAYING = anyOf(`
  says? said states? stated stating sts adv advs? advis(?:es|ed|ing) reports? reported reporting sees? saw seeing
  smells? hears? heard thinks? believes? called calling requests? wants?`);

/** The small words of a dispatcher's sentence. None is taken for a name. */
export const GRAMMAR = anyOf(`
  a an the and or but not no now also still just only then again here there back very if that this who
  is are was were be been has have had can cannot could would will did does got went left lost hung told thought
  made meet said yet unsure sure worried afraid en enroute
  he she it they we his her their him them at on in of off to from for with by near behind across about up down out
  over under via per unk unknown none unable cb ph phone cell tel number call callback info address location`);
