import type { ResourceState } from "../resources/state.ts";
import { isAvailable, isCommitted, type Status } from "../resources/statuses.ts";
import type { CoverageSettings, Post, Station } from "./config.ts";
import { findPlace, isLiveFire, isOnlyTraining, isOwnDistrict, isTraining, stationAt, toPlace } from "./places.ts";

/** A resource that a station houses, as coverage sees it. */
export interface Company {
  readonly id: string;
  readonly status: Status;
  readonly home: Station;
  readonly available: boolean;
  /** Undefined on an incident or on the way back, and when it is out of service at no known place. */
  readonly at: Post | undefined;
  readonly training: "live fire" | "other" | undefined;
  readonly onIncident: boolean;
  readonly resource: ResourceState;
}

export interface AvailableCompany extends Company {
  readonly at: Post;
}

/** `movedUp` are those that have been advised to move. */
export function companiesOf(
  settings: CoverageSettings,
  resources: readonly ResourceState[],
  movedUp: readonly string[] = [],
): Company[] {
  return settings.stations.flatMap((home) =>
    home.companies
      .flatMap((id) => resources.filter((resource) => resource.id === id))
      .map((resource) => asCompany(settings, home, resource, movedUp.includes(resource.id))),
  );
}

export function availableAmong(companies: readonly Company[]): AvailableCompany[] {
  return companies.filter((company): company is AvailableCompany => company.available);
}

function asCompany(settings: CoverageSettings, home: Station, resource: ResourceState, wasSent: boolean): Company {
  const { id, status, reportId } = resource;
  // "Out of service for training" says where it is, too.
  const place = resource.place ?? resource.reason;
  const known = place ? findPlace(settings, place) : undefined;
  // "On scene, gas leak at the training center" is a call.
  const isAtTraining =
    place && !reportId && (isCommitted(resource) ? isOnlyTraining(settings, place) : isTraining(place));
  const training = isAtTraining ? (isLiveFire(place) ? "live fire" : "other") : undefined;
  // "En route Station 6" is a move-up, and no call. A street corner may be either, unless it was advised.
  const movingUp =
    isCommitted(resource) &&
    !reportId &&
    known !== undefined &&
    (wasSent || stationAt(settings, known) !== undefined);
  const available = isAvailable(resource) || movingUp;
  // What follows "out of service" is more often a reason than a place.
  const isPlaced = available || training || (status === "out-of-service" && known);
  const isHome = status === "in-quarters" && !known;
  const at = isPlaced ? (place && !isHome && !isOwnDistrict(place) ? toPlace(settings, place) : home) : undefined;
  return { id, status, home, available, at, training, onIncident: isCommitted(resource) && !at, resource };
}
