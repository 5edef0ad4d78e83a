namespace FeSurrogate.Uncertainty.Reliability.Learning;

/// <summary>Finds the likeliest warp of a margin for covariances that are held (Snelson, Rasmussen and Ghahramani 2004).</summary>
internal static class WarpSearch
{
    private const int GridPoints = 9;
    private const int Halvings = 12;

    /// <summary>The deviance that a warp must save, for the parameter that it adds.</summary>
    public const double Cost = 6;

    /// <summary>Null if no warp is clearly likelier than the current one.</summary>
    public static MarginWarp? Likeliest(ModeRuns runs, IEnumerable<Branch> branches, MarginWarp current)
    {
        var tuned = branches.Where(branch => branch.Tuned is not null).Select(branch => branch.Tuned!.Value).ToArray();
        if (tuned is [])
            return null;

        double Deviance(MarginWarp warp)
        {
            double deviance = warp == MarginWarp.None ? 0 : Cost;
            foreach (var (process, own) in tuned)
            {
                double[] margins = Array.ConvertAll(own, run => runs.Observations[run].Value);
                deviance += own.Length * Math.Log(process.LikeliestVarianceOf(Array.ConvertAll(margins, warp.Apply)));
                deviance += runs.Jacobian(warp, own);
            }

            return double.IsNaN(deviance) ? double.PositiveInfinity : deviance;
        }

        MarginWarp[] found = [.. MarginWarp.Families(runs.Least, runs.Greatest).Select(family => Best(family, Deviance))];
        var best = found.Prepend(MarginWarp.None).MinBy(Deviance)!;
        return Deviance(best) < Deviance(current) - 1 ? best : null;
    }

    private static MarginWarp Best((Func<double, MarginWarp> Member, double From, double To) family, Func<MarginWarp, double> deviance)
    {
        (double Parameter, double Deviance) Try(double parameter) => (parameter, deviance(family.Member(parameter)));
        double step = (family.To - family.From) / (GridPoints - 1);
        var best = Enumerable.Range(0, GridPoints).Select(point => Try(family.From + point * step)).MinBy(trial => trial.Deviance);
        for (int halving = 0; halving < Halvings; halving++)
        {
            step /= 2;
            best = new[] { best, Try(Math.Max(best.Parameter - step, family.From)), Try(best.Parameter + step) }.MinBy(trial =>
                trial.Deviance
            );
        }

        return family.Member(best.Parameter);
    }
}
