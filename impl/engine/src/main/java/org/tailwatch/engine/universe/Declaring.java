package org.tailwatch.engine.universe;

import java.util.List;
import org.tailwatch.api.PriceAction;
import org.tailwatch.engine.fit.FitRunner;
import org.tailwatch.engine.prices.Declaration;
import org.tailwatch.engine.support.Log;

/** Gives a universe that stands still its declared actions, off the bar lane. A host's call and a journal's record both come here. */
public final class Declaring {
    private Declaring() {}

    /**
     * Returns the universe that goes on: this one, or after a late action a repaired one that has taken over from it.
     *
     * @throws ConfigException if an action makes no sense, which changes nothing
     */
    public static UniverseCore declare(UniverseCore core, List<PriceAction> actions, FitRunner runner) {
        core.prepareForRebuild();
        Market market = core.market();
        Declaration declaration = new Declaration(actions, market.returns, market.history, market.instruments);
        if (declaration.effective().isEmpty()) {
            return core;
        }
        if (declaration.firstLateBar() == Declaration.NO_BAR) {
            core.log().actions(declaration.effective(), EventLog.Timing.IN_TIME);
            market.returns.setActions(declaration.table());
            return core;
        }
        Repair repair = new Repair(core, declaration);
        UniverseCore next = Restoration.repair(core, repair);
        core.log().actions(declaration.effective(), EventLog.Timing.LATE);
        Restoration.handOver(core, next, runner);
        next.tellAllPositions();
        if (!repair.isExact()) {
            Log.warning(core.latestSetup().spec().describe() + " has forgotten some of the trades since "
                    + declaration.effective().get(0)
                    + ", so check its quantities; the restated profit is marked implausible");
        }
        return next;
    }
}
