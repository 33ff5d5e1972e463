/* Each test makes a folder that stands for a machine's root. */
#include "support.h"

#include <stdio.h>

#include "mariogen/os/files.h"
#include "os/cores.h"
#include "scratch.h"

#define V2_MOUNT "30 24 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n"

static void put(const char *path, const char *text)
{
    assert_int_equal(mg_make_parent(path, NULL), MG_OK);
    FILE *file = fopen(path, "w");
    require(file);
    (void)fputs(text, file);
    assert_int_equal(fclose(file), 0);
}

TEST(the_tightest_of_nested_quotas_holds)
{
    put("nested/proc/self/mountinfo", "24 1 8:1 / / rw - ext4 /dev/sda1 rw\n" V2_MOUNT);
    put("nested/proc/self/cgroup", "0::/jobs/job:7/step\n");
    put("nested/sys/fs/cgroup/jobs/other/cpu.max", "100000 100000\n");
    put("nested/sys/fs/cgroup/jobs/job:7/step/cpu.max", "max 100000\n");
    assert_int_equal(mg_cgroup_cores("nested"), INT32_MAX);
    put("nested/sys/fs/cgroup/jobs/job:7/step/cpu.max", "800000 100000\n");
    assert_int_equal(mg_cgroup_cores("nested"), 8);
    put("nested/sys/fs/cgroup/jobs/cpu.max", "125000 50000\n");
    assert_int_equal(mg_cgroup_cores("nested"), 3);
    put("nested/sys/fs/cgroup/jobs/job:7/cpu.max", "1000 100000\n");
    assert_int_equal(mg_cgroup_cores("nested"), 1);
}

TEST(version_1_is_read_from_the_cpu_controller)
{
    put("v1/proc/self/mountinfo",
        "31 30 0:27 / /sys/fs/cgroup/unified rw - cgroup2 cgroup2 rw\n"
        "32 30 0:28 / /sys/fs/cgroup/cpu,cpuacct rw - cgroup cgroup rw,cpu,cpuacct\n"
        "33 30 0:29 / /sys/fs/cgroup/cpuset rw - cgroup cgroup rw,cpuset\n");
    put("v1/proc/self/cgroup", "4:cpu,cpuacct:/batch/job\n3:cpuset:/other\n0::/other\n");
    put("v1/sys/fs/cgroup/cpu,cpuacct/other/cpu.cfs_quota_us", "100000\n");
    put("v1/sys/fs/cgroup/cpu,cpuacct/other/cpu.cfs_period_us", "100000\n");
    put("v1/sys/fs/cgroup/cpu,cpuacct/batch/job/cpu.cfs_quota_us", "-1\n");
    put("v1/sys/fs/cgroup/cpu,cpuacct/batch/job/cpu.cfs_period_us", "100000\n");
    assert_int_equal(mg_cgroup_cores("v1"), INT32_MAX);
    put("v1/sys/fs/cgroup/cpu,cpuacct/batch/cpu.cfs_quota_us", "400000\n");
    put("v1/sys/fs/cgroup/cpu,cpuacct/batch/cpu.cfs_period_us", "100000\n");
    assert_int_equal(mg_cgroup_cores("v1"), 4);
}

TEST(a_container_mounts_only_its_own_group)
{
    put("own/proc/self/mountinfo", "9 8 0:28 /a\\134x2db /my\\040groups ro - cgroup none rw,cpu\n");
    put("own/my groups/cpu.cfs_quota_us", "500000\n");
    put("own/my groups/cpu.cfs_period_us", "100000\n");
    put("own/my groups/inner/cpu.cfs_quota_us", "200000\n");
    put("own/my groups/inner/cpu.cfs_period_us", "100000\n");
    put("own/proc/self/cgroup", "1:cpu:/a\\x2db\n");
    assert_int_equal(mg_cgroup_cores("own"), 5);
    put("own/proc/self/cgroup", "1:cpu:/a\\x2db/inner\n");
    assert_int_equal(mg_cgroup_cores("own"), 2);
    put("own/proc/self/cgroup", "1:cpu:/a\\x2dbc\n");
    assert_int_equal(mg_cgroup_cores("own"), INT32_MAX);
}

TEST(the_usual_place_is_read_without_proc)
{
    put("bare/sys/fs/cgroup/cpu.max", "200000 100000\n");
    assert_int_equal(mg_cgroup_cores("bare"), 2);
}

TEST(what_makes_no_sense_is_no_quota)
{
    assert_int_equal(mg_cgroup_cores("missing"), INT32_MAX);
    put("odd/proc/self/mountinfo", "\n - \n1 2 - cgroup2\n" V2_MOUNT);
    put("odd/proc/self/cgroup", "\n0\n0:\n0::\n0::/job\n");
    const char *const quotas[] = {"", "100000\n", "100000 0\n", "99999999999999999999 1\n"};
    for (size_t i = 0; i < MG_COUNT_OF(quotas); i++) {
        put("odd/sys/fs/cgroup/job/cpu.max", quotas[i]);
        assert_int_equal(mg_cgroup_cores("odd"), INT32_MAX);
    }
    put("odd/proc/self/cgroup", "0::/../job\n");
    put("odd/sys/fs/job/cpu.max", "100000 100000\n");
    assert_int_equal(mg_cgroup_cores("odd"), INT32_MAX);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tightest_of_nested_quotas_holds),
        cmocka_unit_test(version_1_is_read_from_the_cpu_controller),
        cmocka_unit_test(a_container_mounts_only_its_own_group),
        cmocka_unit_test(the_usual_place_is_read_without_proc),
        cmocka_unit_test(what_makes_no_sense_is_no_quota),
    };
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
