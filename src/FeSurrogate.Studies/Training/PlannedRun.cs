namespace FeSurrogate.Studies.Training;

/// <summary>A point of a design, with its number among those of its role, from 1.</summary>
internal sealed record PlannedRun(double[] Inputs, RunRole Role, int Number);
