# A made-up fire dispatch center in north San Diego County, with two weather zones.
# The places, weather zones and weather stations are real. Every person, number and resource is invented.
center:
  name: North Zone Dispatch
  timeZone: America/Los_Angeles
  area: { latitude: 33.15, longitude: -117.15, radiusMiles: 40 }

people:
  - { id: desk, name: Dispatch Desk, roles: [dispatcher], sms: "+17605550100", slack: U0DESK }
  - { id: zone-chief, name: Zone Fire Chief, groups: [chiefs], sms: "+17605550101" }
  - id: inland-bc
    name: Inland Battalion Chief
    unit: inland
    roles: [duty-officer]
    groups: [chiefs]
    sms: "+17605550111"
    slack: U0INLANDBC
  - id: coastal-bc
    name: Coastal Battalion Chief
    unit: coastal
    roles: [duty-officer]
    groups: [chiefs]
    sms: "+17605550121"
  - { id: station-1, name: Station 1, unit: inland, groups: [stations], sms: "+17605550112" }
  - { id: station-2, name: Station 2, unit: coastal, groups: [stations], sms: "+17605550122" }
  - { id: coordinator, name: Zone Coordinator, sms: "+17605550102" }
  - { id: state-ecc, name: State Command Center, sms: "+16195550130" }

dispatch: { slackChannel: C0DISPATCH }

pagingFailed:
  emails: [paging-failed@example.org]

units:
  - { id: inland, name: Inland Fire, defaultDutyOfficer: inland-bc, backup: ["person:zone-chief"] }
  - { id: coastal, name: Coastal Fire, defaultDutyOfficer: coastal-bc, backup: ["person:zone-chief"] }

resources:
  - { id: BR-131, kind: engine, type: 3, unit: inland }
  - { id: BR-132, kind: engine, type: 3, unit: inland }
  - { id: E-111, kind: engine, type: 1, unit: inland }
  - { id: WT-151, kind: water tender, unit: inland }
  - { id: B-101, kind: battalion chief, unit: inland }
  - { id: BR-231, kind: engine, type: 3, unit: coastal }
  - { id: BR-232, kind: engine, type: 3, unit: coastal }
  - { id: E-211, kind: engine, type: 1, unit: coastal }
  - { id: B-201, kind: battalion chief, unit: coastal }

jurisdictions:
  - { id: inland, name: Inland Fire, notify: ["duty-officer:inland", "person:station-1"] }
  - { id: coastal, name: Coastal Fire, notify: ["duty-officer:coastal", "person:station-2"] }

responseZones:
  - { name: Escondido, jurisdiction: inland, weatherZone: inland, initialResponse: [E-111, B-101] }
  - { name: San Marcos, jurisdiction: inland, weatherZone: inland, initialResponse: [E-111, B-101] }
  - name: Elfin Forest
    jurisdiction: inland
    weatherZone: inland
    responsibilityArea: state
    initialResponse: [BR-131, B-101]
  - { name: Carlsbad, jurisdiction: coastal, weatherZone: coastal, initialResponse: [E-211, B-201] }
  - { name: Oceanside, jurisdiction: coastal, weatherZone: coastal, initialResponse: [E-211, B-201] }

weatherZones:
  - id: coastal
    name: Coastal Zone
    fireZone: CAZ243
    predictiveServiceArea: SC08
    weatherStations: [KCRQ, KOKB] # Carlsbad, then Oceanside
    notify: ["group:chiefs", "group:stations"]
    notifyWhenLowered: ["group:chiefs"]
    battalionChiefs: ["duty-officer:coastal", "duty-officer:inland"]
  - id: inland
    name: Inland Zone
    fireZone: CAZ250
    predictiveServiceArea: SC08
    weatherStations: [VLCC1, ESOC1] # Valley Center, then Escondido
    notify: ["group:chiefs", "group:stations"]
    notifyWhenLowered: ["group:chiefs"]
    battalionChiefs: ["duty-officer:inland", "duty-officer:coastal"]

dispatchModes:
  evaluateAt: ["09:30", "14:30"]
  high: { temperatureAtLeast: 90, windOver: 15, humidityAtMost: 40, firePotential: [orange, red] }
  redFlagCriteria: { humidityAtMost: 15, windAtLeast: 25, gustsOver: 35, gustsFor: 6h }
  stateContact: ["person:state-ecc"]
  coordinator: ["person:coordinator"]
  responses:
    normal:
      - { count: 3, kind: engine, type: 3 }
      - { count: 1, kind: engine, type: 1 }
      - { count: 1, kind: overhead, name: battalion chief }
    high:
      - { count: 3, kind: engine, type: 3 }
      - { count: 2, kind: engine, type: 1 }
      - { count: 1, kind: water tender }
      - { count: 1, kind: overhead, name: battalion chief }
      - { count: 1, kind: helicopter, name: county copter, request: true }
    red-flag:
      - { count: 5, kind: engine, type: 3 }
      - { count: 2, kind: engine, type: 1 }
      - { count: 1, kind: water tender }
      - { count: 2, kind: overhead, name: chief officer }
      - { count: 1, kind: helicopter, name: county copter, request: true }
