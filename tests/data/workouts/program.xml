<?xml version="1.0" encoding="UTF-8"?>
<rows>
  <row duration="00:02:00" speedfrom="4" speedto="8" inclination="0"/>
  <repeat times="2">
    <row distance="0.4" speed="9.5" inclination="2.5" forcespeed="1"/>
    <row duration="00:01:00" speed="6" inclination="-1"/>
  </repeat>
</rows>
