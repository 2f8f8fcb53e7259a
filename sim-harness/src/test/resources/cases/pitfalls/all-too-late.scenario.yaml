# Every reading is 0.12 s old, so all 198 are turned away and the place is never corrected.
# The run proves nothing about that sensor, and must say so.
scenario: A sensor that is a little later than the filter allows
model: all-too-late.yaml
duration: 10
signals: {u: sin(t)}
sensors: {camera: {deviation: 0.05, delay: 0.12, period: 0.05}, odometer: {deviation: 0.05}}
