"""The lab without its looks: the stepper, the open runs, autosave and jobs. No widgets."""
