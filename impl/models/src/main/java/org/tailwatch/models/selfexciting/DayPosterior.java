package org.tailwatch.models.selfexciting;

import java.util.List;
import org.tailwatch.models.numerics.Spread;

/** What had been learned by one close. The posterior is in the order of {@link JumpParameters#NAMES}. */
public record DayPosterior(double logReturn, double logMarginalLikelihood, List<Spread> posterior, Outlook outlook) {}
