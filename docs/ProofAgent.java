import engine.core.MarioAgent;
import engine.core.MarioForwardModel;
import engine.core.MarioGame;
import engine.core.MarioTimer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;

/** Plays a proof from mariogen in the Mario AI Framework: ProofAgent LEVEL RUNS [CLOCK]. */
public final class ProofAgent implements MarioAgent {
    private static final String BUTTONS = "LRDSJ";

    private final List<boolean[]> steps = new ArrayList<>();
    private int next;

    public ProofAgent(String runs) {
        for (String run : runs.trim().split("\\s+")) {
            if (run.isEmpty()) {
                continue;
            }
            boolean[] held = new boolean[BUTTONS.length()];
            for (int i = 0; i < held.length; i++) {
                held[i] = run.indexOf(BUTTONS.charAt(i)) >= 0;
            }
            for (int count = Integer.parseInt(run.replaceAll("\\D", "")); count > 0; count--) {
                steps.add(held);
            }
        }
    }

    @Override
    public void initialize(MarioForwardModel model, MarioTimer timer) {
        next = 0;
    }

    @Override
    public boolean[] getActions(MarioForwardModel model, MarioTimer timer) {
        return next < steps.size() ? steps.get(next++).clone() : new boolean[BUTTONS.length()];
    }

    @Override
    public String getAgentName() {
        return "ProofAgent";
    }

    public static void main(String[] args) throws IOException {
        String level = new String(Files.readAllBytes(Paths.get(args[0])), "UTF-8");
        int clock = args.length > 2 ? Integer.parseInt(args[2]) : 200;
        ProofAgent agent = new ProofAgent(args[1]);
        System.out.println(new MarioGame().runGame(agent, level, clock, 0, false).getGameStatus());
    }
}
