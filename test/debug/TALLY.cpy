      * Both programs count their laps with this.
           ADD 1 TO LAP.
