const FIRST = `Elk Owl Fox Bear Crow Hawk Lynx Wolf Badger Beaver Cougar Coyote Eagle Falcon Grouse Heron Magpie Marmot Moose
  Otter Pika Raven Trout Weasel Bison Granite Quartz Mica Flint Cobalt Juniper Spruce Willow Thistle Yarrow Lupine Sorrel`;
const SECOND =
  "Ridge Gulch Creek Knob Draw Butte Meadow Saddle Spring Hollow Bench Mesa Basin Bluff Falls Point Lake Rock Dome Fork";

const [firsts, seconds] = [FIRST, SECOND].map((words) => words.split(/\s+/));

/** A name for the nth fire or order. The lists' lengths share no factor, so none comes twice in 740. */
export function nameOf(n: number): string {
  return `${firsts[n % firsts.length]} ${seconds[n % seconds.length]}`;
}
