scenario: A damper with the wrong sign; its poles are 0.001 +- 10j, so a swing grows 36 times in an hour
model: growing.yaml
duration: 0.01
